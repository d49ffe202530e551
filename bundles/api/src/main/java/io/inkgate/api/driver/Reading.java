package io.inkgate.api.driver;

import java.util.Optional;

/**
 * A temperature, or the reason that there is none.
 *
 * @param celsius present only if it is proven: a dead line is unknown, never 0
 * @param reason empty if the temperature is known
 */
public record Reading(Optional<Double> celsius, String reason) {
  public static Reading of(double celsius) {
    return new Reading(Optional.of(celsius), "");
  }

  public static Reading unknown(String reason) {
    return new Reading(Optional.empty(), reason);
  }
}
