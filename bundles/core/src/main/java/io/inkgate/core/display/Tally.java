package io.inkgate.core.display;

import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.core.parts.ScriptRunner;
import java.time.Duration;

/** A display's running totals. */
record Tally(
    long fulls,
    long partials,
    long failures,
    long renders,
    Duration renderTime,
    Duration transferTime,
    Duration refreshTime)
    implements DisplayStatus.Totals {

  static final Tally ZERO = new Tally(0, 0, 0, 0, Duration.ZERO, Duration.ZERO, Duration.ZERO);

  @Override
  public long refreshes(RefreshKind kind) {
    return kind == RefreshKind.FULL ? fulls : partials;
  }

  Tally plusRefresh(RefreshKind kind, ScriptRunner.Result run) {
    int full = kind == RefreshKind.FULL ? 1 : 0;
    return new Tally(
        fulls + full,
        partials + 1 - full,
        failures,
        renders,
        renderTime,
        transferTime.plus(run.transfer()),
        refreshTime.plus(run.waiting()));
  }

  Tally plusFailure() {
    return new Tally(fulls, partials, failures + 1, renders, renderTime, transferTime, refreshTime);
  }

  Tally plusRender(Duration time) {
    return new Tally(
        fulls, partials, failures, renders + 1, renderTime.plus(time), transferTime, refreshTime);
  }
}
