package io.inkgate.core.parts;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waiting with a deadline. */
public final class Monitors {
  private Monitors() {}

  /**
   * Waits on a monitor that the caller holds.
   *
   * @return whether the condition holds; false after the deadline or an interrupt
   */
  public static boolean await(Object monitor, BooleanSupplier condition, Duration longest) {
    long start = System.nanoTime();
    try {
      while (!condition.getAsBoolean()) {
        long left = longest.toNanos() - (System.nanoTime() - start);
        if (left <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(monitor, left);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
