package io.inkgate.render;

import io.inkgate.api.frame.Frame;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.render.Canvas;
import io.inkgate.render.draw.Anchor;
import io.inkgate.render.draw.Fitting;
import io.inkgate.render.draw.Fonts;
import io.inkgate.render.draw.Sheet;
import io.inkgate.render.draw.StyledText;
import io.inkgate.render.draw.TextBlock;
import io.inkgate.render.draw.Typeface;
import io.inkgate.render.input.Limits;
import io.inkgate.render.input.Warnings;
import java.util.OptionalInt;

/** Sets plain text as large as the panel allows. */
final class PlainText {
  /** More lines than this read better from a straight left edge. */
  private static final int MOST_CENTRED_LINES = 4;

  /** Longer text than this reads better in a lighter weight. */
  private static final int LONGEST_BOLD = 160;

  private PlainText() {}

  static Frame draw(String text, Canvas canvas, Fonts fonts, Warnings warnings) {
    Limits.checkText(text);
    Typeface typeface =
        fonts
            .find("default")
            .orElse(
                fonts.bundled(
                    text.length() > LONGEST_BOLD ? Fonts.Weight.REGULAR : Fonts.Weight.BOLD));
    StyledText styled = StyledText.of(text.strip(), Ink.BLACK.rgb(), typeface, fonts, warnings);
    int margin = Math.min(canvas.width(), canvas.height()) / 16;
    int width = canvas.width() - 2 * margin;
    int height = canvas.height() - 2 * margin;
    int largest = Math.min(height * 4 / 3, Limits.FONT_SIZE);
    TextBlock block = Fitting.largest(styled, largest, setting(width, true), height);
    if (block.lineCount() > MOST_CENTRED_LINES) {
      block = Fitting.largest(styled, largest, setting(width, false), height);
    }
    if (block.isCut()) {
      warnings.add("The text is too long for this panel at a legible size, and was cut short.");
    }
    Sheet sheet = new Sheet(canvas.width(), canvas.height(), canvas.palette());
    int top = (canvas.height() - block.height()) / 2;
    block.draw(sheet, canvas.width() / 2, top, new Anchor('m', 't'), TextBlock.Halo.NONE);
    return sheet.toFrame(0);
  }

  private static TextBlock.Setting setting(int width, boolean centred) {
    return new TextBlock.Setting(
        width,
        TextBlock.Setting.UNLIMITED,
        OptionalInt.empty(),
        centred ? TextBlock.Align.CENTER : TextBlock.Align.LEFT);
  }
}
