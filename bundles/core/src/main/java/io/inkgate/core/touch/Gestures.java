package io.inkgate.core.touch;

import io.inkgate.api.display.Touch;
import io.inkgate.api.display.Touch.Direction;
import io.inkgate.api.display.Touch.Gesture;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Moment;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes gestures of one finger's positions, which are in the display's coordinates. */
public final class Gestures {
  static final Duration LONG_PRESS = Duration.ofMillis(600);

  /** About 5 mm on a 2.7" panel. A finger that strays less has not moved. */
  static final int SWIPE_PIXELS = 24;

  private final String display;
  private final Clock clock;
  private final Consumer<Touch> sink;
  private @Nullable Moment downAt;
  private int startX;
  private int startY;
  private int lastX;
  private int lastY;
  private boolean strayed;
  private boolean pressed;

  public Gestures(String display, Clock clock, Consumer<Touch> sink) {
    this.display = display;
    this.clock = clock;
    this.sink = sink;
  }

  /**
   * Takes a position.
   *
   * @return whether a contact began, so that {@link #checkLongPress} is due in {@link #LONG_PRESS}
   */
  synchronized boolean touched(int x, int y) {
    lastX = x;
    lastY = y;
    if (downAt != null) {
      strayed |= isAway();
      return false;
    }
    downAt = clock.now();
    startX = x;
    startY = y;
    strayed = false;
    pressed = false;
    emit(Gesture.DOWN, x, y);
    return true;
  }

  synchronized void checkLongPress() {
    if (downAt != null && !strayed && !pressed && clock.now().hasReached(downAt.plus(LONG_PRESS))) {
      pressed = true;
      emit(Gesture.LONG_PRESS, startX, startY);
    }
  }

  synchronized void released() {
    if (downAt == null) {
      return;
    }
    checkLongPress();
    downAt = null;
    emit(Gesture.UP, lastX, lastY);
    if (!pressed && isAway()) {
      sink.accept(new Touch(display, Gesture.SWIPE, startX, startY, Optional.of(direction())));
    } else if (!pressed && !strayed) {
      emit(Gesture.TAP, startX, startY);
    }
  }

  /** Ends a contact that nobody is watching any more, without making a gesture of it. */
  synchronized void abandon() {
    pressed = true;
    released();
  }

  private boolean isAway() {
    return Math.max(Math.abs(lastX - startX), Math.abs(lastY - startY)) >= SWIPE_PIXELS;
  }

  private Direction direction() {
    if (Math.abs(lastX - startX) >= Math.abs(lastY - startY)) {
      return lastX > startX ? Direction.RIGHT : Direction.LEFT;
    }
    return lastY > startY ? Direction.DOWN : Direction.UP;
  }

  private void emit(Gesture gesture, int x, int y) {
    sink.accept(new Touch(display, gesture, x, y, Optional.empty()));
  }
}
