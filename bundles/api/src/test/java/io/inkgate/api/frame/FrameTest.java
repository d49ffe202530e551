package io.inkgate.api.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrameTest {
  private static final Palette THREE = Palette.of(Ink.YELLOW);

  private static Frame random(int width, int height, Random random) {
    Palette palette = random.nextBoolean() ? THREE : Palette.BLACK_AND_WHITE;
    byte[] pixels = new byte[width * height];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] = (byte) random.nextInt(palette.size());
    }
    return Frame.of(width, height, palette, pixels);
  }

  @Property(seed = "1")
  void aPlaneHasTheLeftmostPixelInBitSevenAndWhitePadding(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll Random random) {
    Frame frame = random(width, height, random);
    int left = random.nextInt(width);
    int top = random.nextInt(height);
    Area area = new Area(left, top, 1 + random.nextInt(width - left), height - top).byteAligned();
    byte[] plane = frame.plane(area, ink -> ink != Palette.BLACK);

    assertThat(plane).hasSize(area.width() / 8 * area.height());
    for (int y = 0; y < area.height(); y++) {
      for (int x = 0; x < area.width(); x++) {
        boolean set = (plane[(y * area.width() + x) / 8] & (0x80 >> (x % 8))) != 0;
        assertThat(set)
            .isEqualTo(area.x() + x >= width || frame.ink(area.x() + x, top + y) != Palette.BLACK);
      }
    }
  }

  @Property(seed = "2")
  void theChangedAreaIsTheBoxAroundTheEdits(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll Random random) {
    Frame before = random(width, height, random);
    byte[] pixels = before.pixels();
    int[] edits = random.ints(3, 0, pixels.length).distinct().toArray();
    for (int at : edits) {
      pixels[at] = (byte) ((pixels[at] + 1) % before.palette().size());
    }
    Frame after = Frame.of(width, height, before.palette(), pixels);
    var xs = IntStream.of(edits).map(at -> at % width).summaryStatistics();
    var ys = IntStream.of(edits).map(at -> at / width).summaryStatistics();

    assertThat(before.changedArea(after))
        .contains(
            new Area(
                xs.getMin(),
                ys.getMin(),
                xs.getMax() - xs.getMin() + 1,
                ys.getMax() - ys.getMin() + 1));
    assertThat(before.changedPixels(after)).isEqualTo(edits.length);
    assertThat(before.changedArea(before)).isEmpty();
  }

  @Test
  void aPngHasEachPixelInItsInk() throws IOException {
    Frame frame = random(13, 5, new Random(1));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(frame.toPng()));
    for (int n = 0; n < 13 * 5; n++) {
      assertThat(image.getRGB(n % 13, n / 13) & 0xFFFFFF)
          .isEqualTo(THREE.inks().get(frame.ink(n % 13, n / 13)).rgb());
    }
  }

  @Property(seed = "8")
  void anInkOutsideThePaletteIsRefused(
      @ForAll @IntRange(max = 18) int at, @ForAll @IntRange(min = 3, max = 255) int ink) {
    byte[] pixels = new byte[19];
    pixels[at] = (byte) ink;
    assertThatThrownBy(() -> Frame.of(19, 1, THREE, pixels))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
