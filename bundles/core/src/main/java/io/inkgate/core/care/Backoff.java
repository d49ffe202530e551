package io.inkgate.core.care;

import java.time.Duration;

/** Waits that grow while something stays wrong. */
public final class Backoff {
  private static final int QUICK_TRIES = 25;

  private int tries;

  /** 1, 2, 4, 8 and 16 s; then 30 s for ten minutes; then 3 minutes, to spare a broken panel. */
  public Duration next() {
    tries = Math.min(tries + 1, QUICK_TRIES + 1);
    return Duration.ofSeconds(tries > QUICK_TRIES ? 180 : Math.min(1L << (tries - 1), 30));
  }

  public void reset() {
    tries = 0;
  }
}
