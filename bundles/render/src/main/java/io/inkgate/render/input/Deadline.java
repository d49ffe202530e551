package io.inkgate.render.input;

/** The time that one piece of drawing may take, counted from now. */
public final class Deadline {
  private final long end = System.nanoTime() + Limits.DRAWING_TIME.toNanos();

  public void check() {
    if (System.nanoTime() - end > 0) {
      throw Limits.exceeded(
          "Drawing takes more than %s s. Simplify the content."
              .formatted(Limits.DRAWING_TIME.toSeconds()));
    }
  }
}
