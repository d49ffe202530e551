package io.inkgate.core.assembly;

import io.inkgate.api.frame.Frame;
import io.inkgate.api.text.Settings;
import java.util.List;

/**
 * How content is laid on the glass: mirrored, then turned clockwise.
 *
 * @param quarterTurns from 0 to 3
 */
public record Orientation(int quarterTurns, boolean mirrorX, boolean mirrorY) {
  public static final Orientation UPRIGHT = new Orientation(0, false, false);

  /** A pixel's place. */
  public record Point(int x, int y) {}

  static Orientation from(Settings settings) {
    String mirror = settings.choice("mirror", List.of("none", "x", "y")).orElse("none");
    String degrees = settings.choice("rotate", List.of("0", "90", "180", "270")).orElse("0");
    return new Orientation(Integer.parseInt(degrees) / 90, mirror.equals("x"), mirror.equals("y"));
  }

  public boolean swapsSides() {
    return quarterTurns % 2 == 1;
  }

  /** Where a pixel of glass of this size lies in the content. */
  public Point toContent(int glassX, int glassY, int glassWidth, int glassHeight) {
    int fromRight = glassWidth - 1 - glassX;
    int fromBottom = glassHeight - 1 - glassY;
    Point turned =
        switch (quarterTurns) {
          case 1 -> new Point(glassY, fromRight);
          case 2 -> new Point(fromRight, fromBottom);
          case 3 -> new Point(fromBottom, glassX);
          default -> new Point(glassX, glassY);
        };
    int width = swapsSides() ? glassHeight : glassWidth;
    int height = swapsSides() ? glassWidth : glassHeight;
    return new Point(
        mirrorX ? width - 1 - turned.x() : turned.x(),
        mirrorY ? height - 1 - turned.y() : turned.y());
  }

  public Frame toContent(Frame glass) {
    return map(glass, false);
  }

  public Frame toGlass(Frame content) {
    return map(content, true);
  }

  private Frame map(Frame from, boolean toGlass) {
    if (equals(UPRIGHT)) {
      return from;
    }
    int toWidth = swapsSides() ? from.height() : from.width();
    int toHeight = swapsSides() ? from.width() : from.height();
    int glassWidth = toGlass ? toWidth : from.width();
    int glassHeight = toGlass ? toHeight : from.height();
    // The mapping is affine, so three points give the content's index for every pixel of glass.
    int origin = contentIndex(0, 0, glassWidth, glassHeight);
    int stepX = contentIndex(1, 0, glassWidth, glassHeight) - origin;
    int stepY = contentIndex(0, 1, glassWidth, glassHeight) - origin;
    byte[] source = from.pixels();
    byte[] target = new byte[source.length];
    for (int y = 0, glass = 0; y < glassHeight; y++) {
      for (int x = 0, content = origin + y * stepY;
          x < glassWidth;
          x++, glass++, content += stepX) {
        target[toGlass ? glass : content] = source[toGlass ? content : glass];
      }
    }
    return Frame.of(toWidth, toHeight, from.palette(), target);
  }

  private int contentIndex(int glassX, int glassY, int glassWidth, int glassHeight) {
    Point point = toContent(glassX, glassY, glassWidth, glassHeight);
    return point.y() * (swapsSides() ? glassHeight : glassWidth) + point.x();
  }
}
