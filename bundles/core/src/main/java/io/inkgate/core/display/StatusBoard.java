package io.inkgate.core.display;

import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.display.DisplayStatus.State;
import io.inkgate.api.text.Spelling;
import io.inkgate.core.assembly.Surface;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a display's status, and tells the log and the listener of each change. */
final class StatusBoard {
  private static final Logger LOG = LoggerFactory.getLogger(StatusBoard.class);

  static final String NO_RENDERER = "Waiting for the renderer. Deploy or start its bundle.";

  /** What a warning is about. A newer word on the same thing replaces it. */
  enum Concern {
    SAVED_CONTENT,
    SAVED_GLASS,
    DAMAGED_HISTORY,
    CONTENT,
    TEMPERATURE,
    TOUCH
  }

  private final String name;

  private final Map<Concern, String> warnings = new EnumMap<>(Concern.class);
  private Consumer<DisplayStatus> listener;
  private Outline outline = Outline.UNKNOWN;
  private State state = State.WAITING;

  // The deploy bundle waits at start-up for displays that still give this reason.
  private Optional<String> reason = Optional.of("The display is starting.");
  private Optional<Due> due = Optional.empty();
  private Optional<Double> celsius = Optional.empty();
  private Tally tally = Tally.ZERO;
  private Optional<String> loggedReason = reason;
  private volatile Status status;

  StatusBoard(String name, Consumer<DisplayStatus> listener) {
    this.name = name;
    this.listener = listener;
    this.status = new Status(name, outline, state, reason, due, celsius, List.of(), tally);
  }

  Status status() {
    return status;
  }

  Optional<Surface> surface() {
    return status.outline().surface();
  }

  synchronized void describe(Outline next) {
    outline = next;
    celsius = celsius.filter(any -> next.hasSensor());
    publish();
  }

  synchronized void enter(State next, Optional<String> why, Optional<Due> until) {
    state = next;
    reason = why;
    due = until;
    // A fault that lasts for a month is logged once, not at each retry.
    if (next != State.REFRESHING && !why.equals(loggedReason)) {
      loggedReason = why;
      String line = name + " is " + Spelling.of(next) + why.map(text -> ": " + text).orElse("");
      if (next == State.FAILED) {
        LOG.error("{}", line);
      } else {
        LOG.info("{}", line);
      }
    }
    publish();
  }

  /** For whoever still holds the display. Its name may be another's by now, so nobody is told. */
  synchronized void stopped() {
    listener = any -> {};
    loggedReason = Optional.of("The display has stopped.");
    enter(State.WAITING, loggedReason, Optional.empty());
  }

  synchronized void reading(Optional<Double> proven) {
    celsius = proven;
    publish();
  }

  synchronized void count(UnaryOperator<Tally> change) {
    tally = change.apply(tally);
    publish();
  }

  synchronized void warn(Concern concern, String warning) {
    if (!warning.equals(warnings.put(concern, warning))) {
      LOG.warn("{}: {}", name, warning);
      publish();
    }
  }

  synchronized void clear(Concern concern) {
    warnings.remove(concern);
    publish();
  }

  private void publish() {
    Status next =
        new Status(
            name, outline, state, reason, due, celsius, List.copyOf(warnings.values()), tally);
    if (!next.equals(status)) {
      status = next;
      listener.accept(next);
    }
  }
}
