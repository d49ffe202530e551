package io.inkgate.core.care;

import io.inkgate.api.frame.Frame;
import io.inkgate.api.script.RefreshKind;
import java.util.Optional;

/**
 * What has been done to a piece of glass.
 *
 * @param glass what it shows, in the controller's orientation, if that is certain
 * @param partials partial refreshes since the last full one
 */
public record History(
    Optional<Frame> glass, int partials, Optional<Moment> lastFull, Optional<Moment> lastRefresh) {

  public static final History NONE =
      new History(Optional.empty(), 0, Optional.empty(), Optional.empty());

  public History after(RefreshKind kind, Optional<Frame> shown, Moment now) {
    return kind == RefreshKind.FULL
        ? new History(shown, 0, Optional.of(now), Optional.of(now))
        : new History(shown, partials + 1, lastFull, Optional.of(now));
  }

  public History withGlassUnknown() {
    return new History(Optional.empty(), partials, lastFull, lastRefresh);
  }
}
