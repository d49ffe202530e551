package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.core.parts.Monitors;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** All that other threads hand to a display's worker. */
final class Inbox {
  static final String STOPPING =
      "The display is stopping. Its content is saved, and is shown when it starts again.";

  private static final int MOST_JOBS = 16;

  private final Queue<Job<?>> jobs = new ArrayDeque<>();
  private Map<String, ?> configuration;
  private @Nullable Request request;
  private boolean stale = true;
  private boolean closed;

  Inbox(Map<String, ?> configuration) {
    this.configuration = configuration;
  }

  /** The newest request wins. */
  synchronized void offer(Request next) {
    if (closed) {
      next.held(STOPPING, Optional.empty());
      return;
    }
    if (request != null) {
      request.superseded();
    }
    request = next;
    notifyAll();
  }

  synchronized void offer(Job<?> job) {
    if (closed || jobs.size() >= MOST_JOBS) {
      throw InkgateException.unavailable(
          "The display is " + (closed ? "stopping" : "busy") + ". Try again later.");
    }
    jobs.add(job);
    notifyAll();
  }

  synchronized void reconfigure(Map<String, ?> next) {
    configuration = next;
    partsChanged();
  }

  synchronized void partsChanged() {
    stale = true;
    notifyAll();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  synchronized boolean isClosed() {
    return closed;
  }

  /** Whether something has come that outdates what the worker is about to show. */
  synchronized boolean hasNews() {
    return request != null || stale || closed;
  }

  /** The configuration, if it or any part has changed since the last call. */
  synchronized Optional<Map<String, ?>> takeChange() {
    Optional<Map<String, ?>> change = stale ? Optional.of(configuration) : Optional.empty();
    stale = false;
    return change;
  }

  synchronized Optional<Request> takeRequest() {
    Optional<Request> taken = Optional.ofNullable(request);
    request = null;
    return taken;
  }

  synchronized Optional<Job<?>> takeJob() {
    return Optional.ofNullable(jobs.poll());
  }

  synchronized void failJobs(InkgateException failure) {
    jobs.forEach(job -> job.result().completeExceptionally(failure));
    jobs.clear();
  }

  synchronized void await(Duration longest) {
    Monitors.await(this, () -> hasNews() || !jobs.isEmpty(), longest);
  }
}
