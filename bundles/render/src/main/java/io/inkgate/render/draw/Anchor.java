package io.inkgate.render.draw;

import io.inkgate.api.InkgateException;
import io.inkgate.api.text.Spelling;
import java.util.Locale;

/**
 * Which point of a thing lies at its coordinates, in Pillow's two letters: left, middle or right;
 * then ascender, top, middle, baseline ({@code s}), bottom or descender.
 */
public record Anchor(char across, char down) {
  public static final Anchor MIDDLE = new Anchor('m', 'm');

  public static Anchor parse(String letters) {
    String code = letters.strip().toLowerCase(Locale.ROOT);
    if (!code.matches("[lmr][atmsbd]")) {
      throw InkgateException.invalid(
          Spelling.quote(letters)
              + " is no anchor. Give l, m or r, and then a, t, m, s, b or d, such as 'mm'.");
    }
    return new Anchor(code.charAt(0), code.charAt(1));
  }

  /** The left edge of a thing this wide that is anchored at x. */
  public int left(int x, int width) {
    return x - width * "lmr".indexOf(across) / 2;
  }

  /** The top edge of a box this high that is anchored at y. */
  public int top(int y, int height) {
    return switch (down) {
      case 'a', 't' -> y;
      case 'm' -> y - height / 2;
      default -> y - height;
    };
  }
}
