package io.inkgate.api.frame;

/** A rectangle of pixels, never empty. */
public record Area(int x, int y, int width, int height) {
  public Area {
    if (x < 0 || y < 0 || width < 1 || height < 1) {
      throw new IllegalArgumentException(width + "x" + height + " at " + x + "," + y);
    }
  }

  /** The first column past this area. */
  public int right() {
    return x + width;
  }

  /** The first row past this area. */
  public int bottom() {
    return y + height;
  }

  /** This area widened to whole bytes of eight pixels. It may then overhang its frame. */
  public Area byteAligned() {
    int left = x & ~7;
    return new Area(left, y, ((right() + 7) & ~7) - left, height);
  }
}
