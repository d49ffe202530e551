package io.inkgate.core.care;

import io.inkgate.api.text.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The figures that the care rules go by: a display's own, else its panel's.
 *
 * @param interval the least time between full refreshes
 * @param partialInterval the least time between any refresh and a partial one
 * @param partialLimit how many partial refreshes may follow a full one
 * @param partialChange the percentage of pixels above which a change is large
 * @param refreshEvery the longest time between full refreshes
 * @param holdsOutsideRange whether a temperature outside the rated range holds content, or warns
 */
public record CareLimits(
    Duration interval,
    Duration partialInterval,
    int partialLimit,
    int partialChange,
    Duration refreshEvery,
    Duration sleepAfter,
    Duration busyTimeout,
    Duration refreshTime,
    double coldest,
    double warmest,
    boolean holdsOutsideRange) {

  /** The keys that a display's file may set. */
  public static final Set<String> KEYS =
      Set.of(
          "interval",
          "partial.interval",
          "partial.limit",
          "partial.change",
          "refresh.every",
          "sleep.after",
          "busy.timeout",
          "temperature.outside");

  /** Reads the limits from a display's settings over its panel's. */
  public static CareLimits from(Settings settings) {
    Duration busyTimeout = settings.duration("busy.timeout").orElse(Duration.ofSeconds(60));
    if (busyTimeout.isZero() || busyTimeout.compareTo(Duration.ofMinutes(10)) > 0) {
      throw settings.error("busy.timeout", "expected more than 0s, and at most 10m.");
    }
    return new CareLimits(
        settings.duration("interval").orElse(Duration.ZERO),
        settings.duration("partial.interval").orElse(Duration.ZERO),
        settings.integer("partial.limit", 0, 1_000_000).orElse(5),
        settings
            .quantity(
                "partial.change", Map.of("", 1.0, "%", 1.0), 0, 100, "a percentage from 0 to 100")
            .orElse(35.0)
            .intValue(),
        settings
            .duration("refresh.every")
            .map(every -> every.isZero() ? Durations.FOREVER : every)
            .orElse(Duration.ofHours(24)),
        settings.duration("sleep.after").orElse(Duration.ofSeconds(10)),
        busyTimeout,
        settings.duration("refresh.time").orElse(Duration.ofSeconds(4)),
        settings.celsius("temperature.min").orElse(0.0),
        settings.celsius("temperature.max").orElse(50.0),
        !settings
            .choice("temperature.outside", List.of("hold", "warn"))
            .equals(Optional.of("warn")));
  }
}
