package io.inkgate.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.frame.Area;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.frame.Palette;
import io.inkgate.api.render.Canvas;
import io.inkgate.api.render.Rendering;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** A renderer, canvases and ways to look at frames. */
final class Fixtures {
  static final Palette MONO = Palette.BLACK_AND_WHITE;
  static final Palette YELLOW = Palette.of(Ink.YELLOW);
  static final Palette SEVEN = Palette.of(Ink.RED, Ink.YELLOW, Ink.GREEN, Ink.BLUE, Ink.ORANGE);
  static final List<Palette> PALETTES =
      List.of(MONO, YELLOW, Palette.of(Ink.RED), Palette.FOUR_GREYS, SEVEN);
  static final Path CACHE = Path.of("target", "fonts");
  static final Pipeline PIPELINE = pipeline(Path.of("target", "no-etc"));

  private Fixtures() {}

  static Pipeline pipeline(Path etc) {
    return new Pipeline(etc, CACHE, List::of);
  }

  static Canvas canvas(int width, int height, Palette palette) {
    return new Canvas("shelf", width, height, palette);
  }

  static Rendering render(Content content, Canvas canvas) {
    return PIPELINE.render(content, canvas, ShowOptions.DEFAULTS);
  }

  static Frame show(byte[] file, Canvas canvas) {
    return render(Content.of(file), canvas).frame();
  }

  /** JSON in which single quotes stand for double ones. */
  static Content json(String text) {
    return Content.of(text.replace('\'', '"').getBytes(UTF_8));
  }

  static Frame frame(int width, int height, Palette palette, IntBinaryOperator ink) {
    byte[] pixels = new byte[width * height];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] = (byte) ink.applyAsInt(n % width, n / width);
    }
    return Frame.of(width, height, palette, pixels);
  }

  static Frame noise(int width, int height, Palette palette, long seed) {
    Random random = new Random(seed);
    return frame(width, height, palette, (x, y) -> random.nextInt(palette.size()));
  }

  static BufferedImage image(int width, int height, int type, IntBinaryOperator argb) {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int n = 0; n < width * height; n++) {
      image.setRGB(n % width, n / width, argb.applyAsInt(n % width, n / width));
    }
    return image;
  }

  static BufferedImage image(Frame frame) {
    return image(
        frame.width(),
        frame.height(),
        BufferedImage.TYPE_3BYTE_BGR,
        (x, y) -> frame.palette().inks().get(frame.ink(x, y)).rgb());
  }

  static BufferedImage flat(int width, int height, int rgb) {
    return image(width, height, BufferedImage.TYPE_3BYTE_BGR, (x, y) -> rgb);
  }

  /** How much of a frame an ink covers, from 0 to 1. */
  static double share(Frame frame, int ink) {
    byte[] pixels = frame.pixels();
    return IntStream.range(0, pixels.length).filter(n -> pixels[n] == ink).count()
        / (double) pixels.length;
  }

  /** The bounds of all that is not white. */
  static Area inked(Frame frame) {
    return frame
        .changedArea(Frame.white(frame.width(), frame.height(), frame.palette()))
        .orElseThrow();
  }
}
