package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.InkgateException.Kind;
import io.inkgate.api.display.DisplayStatus.State;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.care.Backoff;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Durations;
import io.inkgate.core.care.Moment;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one owner of a panel. Each {@link #step} does what is due and says when the next is, so a
 * test can drive it with a clock of its own.
 */
final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  private final Inbox inbox;
  private final Rigging rigging;
  private final Keeper keeper;
  private final StatusBoard board;
  private final Clock clock;
  private final Backoff retries = new Backoff();
  private final CompletableFuture<Boolean> described = new CompletableFuture<>();
  private final CompletableFuture<Optional<InkgateException>> firstTry = new CompletableFuture<>();
  private Map<String, ?> configuration = Map.of();
  private @Nullable InkgateException trouble;
  private Moment reviewAt;
  private Moment pollAt;

  Worker(Inbox inbox, Rigging rigging, Keeper keeper, StatusBoard board, Clock clock) {
    this.inbox = inbox;
    this.rigging = rigging;
    this.keeper = keeper;
    this.board = board;
    this.clock = clock;
    this.reviewAt = clock.now();
    this.pollAt = reviewAt;
  }

  /** Completes once the settings have been read. */
  CompletableFuture<Boolean> described() {
    return described;
  }

  /** Completes with what went wrong, if anything, in the first try to reach the panel. */
  CompletableFuture<Optional<InkgateException>> firstTry() {
    return firstTry;
  }

  Duration step() {
    Optional<Map<String, ?>> change = inbox.takeChange();
    change.ifPresent(next -> configuration = next);
    inbox
        .takeRequest()
        .ifPresent(
            request -> {
              keeper.want(request);
              reviewAt = clock.now();
            });
    try {
      if (change.isPresent()
          || (rigging.assembly().isEmpty() && clock.now().hasReached(reviewAt))) {
        reassemble();
      }
      InkgateException lack = rigging.assembly().isEmpty() ? trouble : null;
      if (lack != null) {
        inbox.failJobs(lack);
      } else {
        work();
      }
    } catch (RuntimeException e) {
      fail(e);
    }
    Duration untilTouch = rigging.tendTouch();
    Duration untilSleep =
        rigging.bench().map(bench -> bench.port().untilSleep()).orElse(Durations.FOREVER);
    return Stream.of(clock.now().until(reviewAt), untilSleep, untilTouch, untilPoll())
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private void reassemble() {
    try {
      boolean changed = rigging.reassemble(configuration);
      if (changed) {
        retries.reset();
      }
      // What an open link lacked, such as an emulated chip, may have come.
      boolean waited = trouble != null && trouble.kind() == Kind.UNAVAILABLE;
      if (changed || waited || keeper.isWrongAboutRenderer()) {
        reviewAt = clock.now();
      }
    } finally {
      described.complete(true);
    }
  }

  private void work() {
    inbox.takeJob().ifPresent(this::run);
    if (clock.now().hasReached(reviewAt)) {
      if (trouble != null) {
        // A device that was unplugged and has come back needs a new descriptor.
        rigging.disconnect();
        trouble = null;
      }
      boolean wasOpen = rigging.bench().isPresent();
      Bench bench = rigging.connect();
      if (!wasOpen && inbox.hasNews()) {
        return;
      }
      Duration untilReview = keeper.review(bench);
      reviewAt = clock.now().plus(untilReview);
      schedulePoll();
      retries.reset();
      firstTry.complete(Optional.empty());
    } else if (untilPoll().isZero()) {
      schedulePoll();
      poll(rigging.connect());
    } else {
      rigging
          .bench()
          .map(Bench::port)
          .filter(port -> port.untilSleep().isZero())
          .ifPresent(PanelPort::sleep);
    }
  }

  private void run(Job<?> job) {
    if (job.result().isDone()) {
      return;
    }
    try {
      job.run(rigging.connect());
    } catch (RuntimeException | Error e) {
      InkgateException failure = explain(e);
      job.result().completeExceptionally(failure);
      if (failure.kind() == Kind.INVALID) {
        rigging.bench().map(Bench::port).filter(PanelPort::hasFailed).ifPresent(PanelPort::recover);
      } else {
        throw failure;
      }
    }
  }

  private void poll(Bench bench) {
    bench.measure();
    // Or frequent readings would put deep sleep off for ever.
    bench.port().sleep();
    Status status = board.status();
    if (status.state() == State.HELD && status.due().isEmpty()) {
      reviewAt = clock.now();
    }
  }

  private Optional<Duration> pollEvery() {
    return rigging
        .assembly()
        .filter(parts -> trouble == null && parts.sensor().isPresent())
        .flatMap(parts -> parts.config().temperaturePoll());
  }

  private void schedulePoll() {
    pollEvery().ifPresent(every -> pollAt = clock.now().plus(every));
  }

  private Duration untilPoll() {
    return pollEvery().isPresent() ? clock.now().until(pollAt) : Durations.FOREVER;
  }

  void fail(Throwable thrown) {
    // A driver that is taken away in mid-call has not failed: the next step finds it missing.
    if (rigging.assembly().filter(Assembly::hasLostAPart).isPresent()) {
      powerOff();
      inbox.partsChanged();
      return;
    }
    InkgateException failure = explain(thrown);
    trouble = failure;
    boolean wrongSetting = rigging.assembly().isEmpty() && failure.kind() != Kind.FAULT;
    Moment retryAt = clock.now().plus(wrongSetting ? Durations.FOREVER : retries.next());
    reviewAt = retryAt;
    if (failure.kind() == Kind.UNAVAILABLE) {
      board.enter(State.WAITING, Optional.of(failure.getMessage()), Optional.empty());
      keeper.wanted().ifPresent(request -> request.held(failure.getMessage(), Optional.empty()));
    } else {
      if (!wrongSetting) {
        board.count(Tally::plusFailure);
      }
      board.enter(
          State.FAILED,
          Optional.of(failure.getMessage()),
          wrongSetting ? Optional.empty() : Optional.of(new Due(retryAt, clock)));
      // The caller's content was good, whatever is wrong with the display.
      keeper
          .wanted()
          .ifPresent(request -> request.failed(InkgateException.fault(failure.getMessage())));
    }
    if (rigging.assembly().isEmpty()) {
      inbox.failJobs(failure);
    }
    firstTry.complete(Optional.of(failure));
    powerOff();
  }

  private void powerOff() {
    rigging
        .bench()
        .ifPresent(
            bench -> {
              if (bench.port().hasFailed()) {
                bench.port().recover();
                bench.glass().distrust();
              } else if (bench.port().isUntouched()) {
                bench.port().recover();
              }
            });
  }

  private static InkgateException explain(Throwable thrown) {
    if (thrown instanceof InkgateException expected) {
      return new InkgateException(expected.kind(), expected.getMessage());
    }
    LOG.error("A display's worker met an unexpected failure", thrown);
    return InkgateException.fault(
        "Something unexpected failed: " + thrown + ". The log has the details.");
  }

  /** Answers whoever still waits, and puts the panel to rest. */
  void stop() {
    inbox.takeRequest().ifPresent(keeper::want);
    keeper.wanted().ifPresent(request -> request.held(Inbox.STOPPING, Optional.empty()));
    inbox.failJobs(InkgateException.unavailable("The display is stopping. Try again later."));
    described.complete(true);
    firstTry.complete(Optional.empty());
    rigging.dismantle();
    board.stopped();
  }
}
