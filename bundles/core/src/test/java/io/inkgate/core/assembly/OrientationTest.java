package io.inkgate.core.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.api.frame.Frame;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.frame.Palette;
import io.inkgate.api.text.Settings;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrientationTest {
  private static final Palette SIX = Palette.of(Ink.RED, Ink.YELLOW, Ink.GREEN, Ink.BLUE);

  @ParameterizedTest
  @CsvSource({
    "0, none, 012345",
    "90, none, 304152",
    "180, none, 543210",
    "270, none, 251403",
    "0, x, 210543",
    "0, y, 345012",
    "90, x, 524130"
  })
  void contentIsMirroredAndThenTurnedClockwise(String rotate, String mirror, String expected) {
    Orientation orientation =
        Orientation.from(Settings.of("test", Map.of("rotate", rotate, "mirror", mirror)));
    Frame glass = orientation.toGlass(Frame.of(3, 2, SIX, new byte[] {0, 1, 2, 3, 4, 5}));
    assertThat(Arrays.toString(glass.pixels()).replaceAll("\\D", "")).isEqualTo(expected);
  }

  @Property(seed = "7")
  void aTouchLandsOnThePixelThatIsShownThere(
      @ForAll @IntRange(min = 1, max = 20) int width,
      @ForAll @IntRange(min = 1, max = 20) int height,
      @ForAll @IntRange(max = 3) int turns,
      @ForAll boolean mirrorX,
      @ForAll boolean mirrorY,
      @ForAll Random random) {
    byte[] pixels = new byte[width * height];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] = (byte) random.nextInt(SIX.size());
    }
    Frame content = Frame.of(width, height, SIX, pixels);
    Orientation orientation = new Orientation(turns, mirrorX, mirrorY);
    Frame glass = orientation.toGlass(content);
    int x = random.nextInt(glass.width());
    int y = random.nextInt(glass.height());
    Orientation.Point point = orientation.toContent(x, y, glass.width(), glass.height());

    assertThat(content.ink(point.x(), point.y())).isEqualTo(glass.ink(x, y));
    assertThat(orientation.toContent(glass)).isEqualTo(content);
  }
}
