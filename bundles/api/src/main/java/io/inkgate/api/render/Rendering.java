package io.inkgate.api.render;

import io.inkgate.api.frame.Frame;
import java.util.List;

/**
 * Content as pixels.
 *
 * @param warnings what could not be drawn as asked, such as a missing glyph
 */
public record Rendering(Frame frame, List<String> warnings) {
  public Rendering {
    warnings = List.copyOf(warnings);
  }
}
