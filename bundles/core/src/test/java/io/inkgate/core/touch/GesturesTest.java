package io.inkgate.core.touch;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.core.care.ManualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GesturesTest {
  private final ManualClock clock = new ManualClock();
  private final List<String> seen = new ArrayList<>();
  private final Gestures gestures =
      new Gestures(
          "door",
          clock,
          touch ->
              seen.add(
                  touch.gesture()
                      + " "
                      + touch.x()
                      + ","
                      + touch.y()
                      + touch.direction().map(way -> " " + way).orElse("")));

  @Test
  void aShortContactThatWobblesIsATap() {
    gestures.touched(50, 60);
    gestures.touched(53, 58);
    gestures.released();
    gestures.released();
    assertThat(seen).containsExactly("DOWN 50,60", "UP 53,58", "TAP 50,60");
  }

  @Test
  void aLongPressIsReportedOnceWhileTheFingerIsStillDown() {
    gestures.touched(5, 6);
    clock.advance(Gestures.LONG_PRESS.minusMillis(1));
    gestures.checkLongPress();
    assertThat(seen).containsExactly("DOWN 5,6");
    clock.advance(Duration.ofMillis(1));
    gestures.checkLongPress();
    assertThat(seen).containsExactly("DOWN 5,6", "LONG_PRESS 5,6");
    gestures.released();
    assertThat(seen).containsExactly("DOWN 5,6", "LONG_PRESS 5,6", "UP 5,6");
  }

  @ParameterizedTest
  @CsvSource({"150, 110, RIGHT", "50, 90, LEFT", "110, 150, DOWN", "90, 50, UP"})
  void aSlowSwipeIsNoLongPress(int x, int y, String direction) {
    gestures.touched(100, 100);
    gestures.touched(x, y);
    clock.advance(Duration.ofSeconds(2));
    gestures.released();
    assertThat(seen)
        .containsExactly("DOWN 100,100", "UP " + x + "," + y, "SWIPE 100,100 " + direction);
  }

  @Test
  void aContactCutShortByAStoppingDriverIsNoTap() {
    gestures.touched(1, 2);
    gestures.abandon();
    assertThat(seen).containsExactly("DOWN 1,2", "UP 1,2");
  }
}
