package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for a display's worker. */
final class Futures {
  private Futures() {}

  /**
   * The result, or nothing after the deadline.
   *
   * @throws InkgateException as the work did
   */
  static <T> Optional<T> await(Future<T> result, Duration longest) {
    try {
      return Optional.of(result.get(longest.toNanos(), TimeUnit.NANOSECONDS));
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InkgateException expected
          ? expected
          : InkgateException.fault(e.toString());
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
