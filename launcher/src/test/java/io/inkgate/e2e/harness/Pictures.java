package io.inkgate.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Pictures whose every pixel is an ink, and their exact comparison. */
public final class Pictures {
  public static final int WHITE = 0xFFFFFF;
  public static final int BLACK = 0x000000;
  public static final int RED = 0xFF0000;
  public static final int YELLOW = 0xFFFF00;

  private Pictures() {}

  /** Noise in white, black and any further inks. */
  public static BufferedImage random(long seed, int width, int height, int... furtherInks) {
    int[] inks = IntStream.concat(IntStream.of(WHITE, BLACK), IntStream.of(furtherInks)).toArray();
    int[] pixels =
        new Random(seed).ints((long) width * height, 0, inks.length).map(n -> inks[n]).toArray();
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, width, height, pixels, 0, width);
    return picture;
  }

  /** Turned clockwise, as the glass shows content on a display with that {@code rotate}. */
  public static BufferedImage rotated(BufferedImage picture, int degrees) {
    if (degrees == 0) {
      return picture;
    }
    int height = picture.getHeight();
    BufferedImage turned =
        new BufferedImage(height, picture.getWidth(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        turned.setRGB(height - 1 - y, x, picture.getRGB(x, y));
      }
    }
    return rotated(turned, degrees - 90);
  }

  public static BufferedImage read(Path file) {
    return Unchecked.get(() -> ImageIO.read(new ByteArrayInputStream(Files.readAllBytes(file))));
  }

  public static byte[] png(BufferedImage picture) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    Unchecked.run(() -> ImageIO.write(picture, "png", png));
    return png.toByteArray();
  }

  public static void assertSame(BufferedImage actual, BufferedImage expected) {
    int width = expected.getWidth();
    assertThat(actual.getWidth() + "x" + actual.getHeight())
        .isEqualTo(width + "x" + expected.getHeight());
    int[] got = pixels(actual);
    int[] wanted = pixels(expected);
    int first = Arrays.mismatch(got, wanted);
    assertThat(IntStream.range(0, got.length).filter(n -> got[n] != wanted[n]).count())
        .as("wrong pixels, the first at %d,%d", first % width, first / width)
        .isZero();
  }

  private static int[] pixels(BufferedImage picture) {
    return picture.getRGB(
        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
  }
}
