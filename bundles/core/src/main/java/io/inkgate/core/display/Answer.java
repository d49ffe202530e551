package io.inkgate.core.display;

import io.inkgate.api.display.Receipt;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.text.Spelling;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What became of a request. */
record Answer(
    String display,
    Receipt.Outcome outcome,
    Optional<String> reason,
    Optional<Due> dueAt,
    Optional<RefreshKind> refresh,
    Duration renderTime,
    Duration transferTime,
    Duration refreshTime,
    List<String> warnings)
    implements Receipt {

  @Override
  public Optional<Instant> due() {
    return dueAt.map(Due::instant);
  }

  @Override
  public String toJson() {
    return Json.of(this, dueAt);
  }

  @Override
  public String toString() {
    return display + ": " + Spelling.of(outcome) + reason.map(why -> ": " + why).orElse("");
  }
}
