package io.inkgate.api.display;

import java.util.Optional;

/**
 * A touch, in the display's coordinates: the way up that content is given.
 *
 * @param x where the finger is; for a swipe, where it started
 * @param direction present for a swipe
 */
public record Touch(String display, Gesture gesture, int x, int y, Optional<Direction> direction) {
  /** Each contact gives a down and an up, and at most one of the others. */
  public enum Gesture {
    DOWN,
    UP,
    TAP,
    LONG_PRESS,
    SWIPE
  }

  /** The way that a finger moved. */
  public enum Direction {
    LEFT,
    RIGHT,
    UP,
    DOWN
  }
}
