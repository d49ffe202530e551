package io.inkgate.api.text;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers with units. */
final class Quantities {
  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?(?:\\d{1,12}(?:\\.\\d{1,9})?|\\.\\d{1,9}))\\s*(\\D*)");
  private static final Map<String, Double> NANOSECONDS =
      Map.of(
          "us", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "m", 60e9, "min", 60e9, "h", 3600e9, "d",
          86400e9);
  private static final double YEAR = 366 * 86400e9;

  private Quantities() {}

  static Optional<Double> parse(String word, Map<String, Double> units) {
    Matcher quantity = QUANTITY.matcher(word.replace('\u2212', '-'));
    if (!quantity.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(units.get(quantity.group(2)))
        .map(factor -> factor * Double.parseDouble(quantity.group(1)));
  }

  static Optional<Duration> duration(String word) {
    return parse(word.equals("0") ? "0s" : word, NANOSECONDS)
        .filter(nanos -> nanos >= 0 && nanos <= YEAR)
        .map(nanos -> Duration.ofNanos(Math.round(nanos)));
  }
}
