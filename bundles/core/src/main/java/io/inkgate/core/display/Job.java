package io.inkgate.core.display;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Work on the panel that takes its turn with refreshes. */
record Job<T>(Function<Bench, T> work, CompletableFuture<T> result) {
  void run(Bench bench) {
    result.complete(work.apply(bench));
  }
}
