package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.display.DisplayStatus.State;
import io.inkgate.api.frame.Frame;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.assembly.Surface;
import io.inkgate.core.care.Backoff;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Decision;
import io.inkgate.core.care.Durations;
import io.inkgate.core.care.History;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.parts.ScriptRunner;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the glass at the newest content, as far as the care rules allow. Worker thread only. */
final class Keeper {
  /** So many refreshes in a row may be cut short before even a repair keeps the interval. */
  private static final int MOST_UNFINISHED = 3;

  private static final Duration SAVE_RETRY = Duration.ofMinutes(1);

  private final Painter painter;
  private final Intake intake;
  private final StatusBoard board;
  private final Clock clock;
  private final Backoff temperatureWait = new Backoff();
  private @Nullable Request wanted;
  private boolean repairing;

  Keeper(Painter painter, Intake intake, StatusBoard board, Clock clock) {
    this.painter = painter;
    this.intake = intake;
    this.board = board;
    this.clock = clock;
  }

  void want(Request request) {
    wanted().ifPresent(Request::superseded);
    wanted = request;
    temperatureWait.reset();
  }

  Optional<Request> wanted() {
    return Optional.ofNullable(wanted);
  }

  /** Whether the display is waiting for the renderer, or should be and is not. */
  boolean isWrongAboutRenderer() {
    Status status = board.status();
    return painter.hasRenderer()
        ? status.reason().equals(Optional.of(StatusBoard.NO_RENDERER))
        : status.state() == State.READY;
  }

  /** Does what is to be done now, and says how long until the next review. */
  Duration review(Bench bench) {
    Duration untilReview = tend(bench);
    return intake.saveIfUnsaved() ? untilReview : Durations.min(untilReview, SAVE_RETRY);
  }

  private Duration tend(Bench bench) {
    Assembly assembly = bench.assembly();
    History history = bench.glass().history();
    Optional<Frame> content = wanted().flatMap(request -> frameOf(request, assembly.surface()));
    if (content.isEmpty() && wanted != null) {
      rest(bench);
      board.enter(State.WAITING, Optional.of(StatusBoard.NO_RENDERER), Optional.empty());
      wanted()
          .filter(any -> !painter.hasRenderer())
          .ifPresent(request -> request.held(StatusBoard.NO_RENDERER, Optional.empty()));
      return Durations.FOREVER;
    }
    // With no content, what is on the glass still needs its daily refresh.
    Optional<Frame> target =
        content
            .map(assembly.surface().orientation()::toGlass)
            .or(
                () ->
                    bench
                        .glass()
                        .glassOf(assembly.setup().panel())
                        .filter(frame -> frame.palette().equals(assembly.profile().palette())));
    if (target.isEmpty()) {
      rest(bench);
      ready();
      return Durations.FOREVER;
    }
    Frame frame = target.get();
    ShowOptions wishes = wishes(bench.glass(), history.glass().equals(target));
    Decision decision = bench.rules().decide(frame, wishes, history, Optional.empty(), clock.now());
    Optional<Double> celsius = Optional.empty();
    if (decision instanceof Decision.Proceed && assembly.sensor().isPresent()) {
      celsius = bench.measure().celsius();
      decision = bench.rules().decide(frame, wishes, history, celsius, clock.now());
    }
    if (decision instanceof Decision.Hold hold) {
      return hold(bench, hold);
    }
    if (decision instanceof Decision.Proceed proceed) {
      show(bench, proceed, frame, celsius);
    } else {
      rest(bench);
      intake.discardOutdated();
      sleepIfCleared(bench);
      ready();
      wanted().ifPresent(Request::unchanged);
    }
    return bench.rules().untilStale(bench.glass().history(), clock.now());
  }

  private ShowOptions wishes(GlassLog glass, boolean onGlass) {
    ShowOptions asked =
        wanted()
            .map(request -> request.wishes(onGlass, glass.history().partials() > 0))
            .orElse(ShowOptions.DEFAULTS);
    if (glass.unfinished() >= MOST_UNFINISHED) {
      return asked.withNow(asked.now() && wanted().filter(Request::isFresh).isPresent());
    }
    // Glass that a failed refresh may have left half driven does not wait for the interval.
    return asked.withNow(asked.now() || repairing);
  }

  private void show(Bench bench, Decision.Proceed proceed, Frame frame, Optional<Double> celsius) {
    // A retry stays "failed" until the panel gets as far as refreshing.
    if (board.status().state() != State.FAILED) {
      refreshing();
    }
    wanted().ifPresent(Request::markTried);
    ScriptRunner.Result result;
    try {
      result =
          bench.refresh(
              proceed.kind(),
              frame,
              celsius,
              () -> {
                refreshing();
                intake.discardOutdated();
              });
    } catch (RuntimeException e) {
      repairing |= bench.port().hasFailed();
      if (bench.port().hasFailed() && bench.port().droveTheGlass()) {
        bench.glass().countFailed(proceed.kind());
      }
      throw e;
    }
    repairing = false;
    temperatureWait.reset();
    sleepIfCleared(bench);
    ready();
    wanted().ifPresent(request -> request.shown(proceed.kind(), result, proceed.warnings()));
  }

  private Duration hold(Bench bench, Decision.Hold hold) {
    rest(bench);
    Optional<Due> due =
        hold.remaining().map(remaining -> new Due(clock.now().plus(remaining), clock));
    Status status = board.status();
    if (repairing && status.state() == State.FAILED && due.isPresent()) {
      // Nothing has shown that the fault is gone.
      board.enter(State.FAILED, status.reason(), due);
    } else {
      board.enter(State.HELD, Optional.of(hold.reason()), due);
    }
    wanted().ifPresent(request -> request.held(hold.reason(), due));
    return hold.remaining().orElseGet(temperatureWait::next);
  }

  /**
   * The content as pixels for this surface; nothing while it cannot be rendered, or if it is bad.
   */
  private Optional<Frame> frameOf(Request request, Surface surface) {
    if (request.frame().filter(surface::fits).isEmpty()) {
      try {
        request
            .source()
            .flatMap(content -> painter.paint(content, request.options(), surface))
            .ifPresent(timed -> request.rendered(timed.rendering(), timed.time()));
      } catch (InkgateException e) {
        // A busy renderer says nothing about the content: the display waits, and tries again.
        if (e.kind() == InkgateException.Kind.UNAVAILABLE) {
          throw e;
        }
        board.warn(Concern.CONTENT, "The last content cannot be shown. " + e.getMessage());
        request.failed(e);
        wanted = null;
      }
    }
    return request.frame().filter(surface::fits);
  }

  /** A panel that was only just connected may have been left with its booster on. */
  private static void rest(Bench bench) {
    if (bench.port().isUntouched()) {
      bench.measure();
      bench.port().sleep();
    }
  }

  private void sleepIfCleared(Bench bench) {
    if (wanted().filter(Request::isBlank).isPresent()) {
      bench.port().sleep();
    }
  }

  private void refreshing() {
    board.enter(State.REFRESHING, Optional.empty(), Optional.empty());
  }

  private void ready() {
    if (painter.hasRenderer()) {
      board.enter(State.READY, Optional.empty(), Optional.empty());
    } else {
      board.enter(State.WAITING, Optional.of(StatusBoard.NO_RENDERER), Optional.empty());
    }
  }
}
