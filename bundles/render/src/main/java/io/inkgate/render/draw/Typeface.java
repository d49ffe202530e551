package io.inkgate.render.draw;

import java.awt.Font;

/** A font that is yet to be given a size. */
public interface Typeface {
  /** At a size in pixels. */
  Font at(int size);
}
