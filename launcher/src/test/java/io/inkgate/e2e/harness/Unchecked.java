package io.inkgate.e2e.harness;

import java.util.concurrent.Callable;

/** Spares tests their {@code throws} clauses. */
public final class Unchecked {
  /** Code that may throw anything. */
  public interface Action {
    void run() throws Exception;
  }

  private Unchecked() {}

  public static <T> T get(Callable<T> call) {
    try {
      return call.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  public static void run(Action action) {
    get(
        () -> {
          action.run();
          return null;
        });
  }
}
