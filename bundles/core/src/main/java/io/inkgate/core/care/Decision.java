package io.inkgate.core.care;

import io.inkgate.api.script.RefreshKind;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What the care rules make of a frame. */
public sealed interface Decision {
  /** The glass shows it already. */
  record Leave() implements Decision {}

  record Proceed(RefreshKind kind, List<String> warnings) implements Decision {}

  /**
   * Not yet.
   *
   * @param remaining empty if it waits for the temperature rather than the clock
   */
  record Hold(String reason, Optional<Duration> remaining) implements Decision {}
}
