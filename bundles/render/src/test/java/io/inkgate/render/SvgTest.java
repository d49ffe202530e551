package io.inkgate.render;

import static io.inkgate.render.Fixtures.YELLOW;
import static io.inkgate.render.Fixtures.canvas;
import static io.inkgate.render.Fixtures.flat;
import static io.inkgate.render.Fixtures.frame;
import static io.inkgate.render.Fixtures.inked;
import static io.inkgate.render.Fixtures.json;
import static io.inkgate.render.Fixtures.render;
import static io.inkgate.render.Fixtures.share;
import static io.inkgate.render.Fixtures.show;
import static io.inkgate.render.PictureFiles.encode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inkgate.api.InkgateException;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.frame.Palette;
import io.inkgate.api.render.Canvas;
import io.inkgate.api.render.Rendering;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SvgTest {
  private static final Canvas CANVAS = canvas(100, 50, YELLOW);
  private static final String BLOCK = "<rect x='1' y='1' width='4' height='2' fill='#ff0'/>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "GBK"})
  void isDrawnAtThePanelsSizeWithHardEdges(String charset) {
    String file =
        "<?xml version='1.0' encoding='%s'?><!-- é --><!DOCTYPE svg PUBLIC 'svg' 'svg11.dtd'>%s"
            .formatted(charset, svg(BLOCK));
    assertThat(show(file.getBytes(Charset.forName(charset)), CANVAS))
        .isEqualTo(
            frame(100, 50, YELLOW, (x, y) -> x >= 10 && x < 50 && y >= 10 && y < 30 ? 2 : 0));
  }

  @Test
  void drawsTextAndReportsAMissingGlyph() {
    Rendering drawn = render(json(svg("<text y='4' font-size='4'>Hi 日</text>")), CANVAS);
    assertThat(inked(drawn.frame()).height()).isBetween(25, 40);
    assertThat(drawn.warnings()).singleElement().asString().contains("U+65E5");
  }

  @Test
  void drawsAnEmbeddedPicture() {
    String data = Base64.getEncoder().encodeToString(encode(flat(20, 10, 0), "png"));
    String image = "<image width='10' height='5' href='data:image/png;base64," + data + "'/>";
    assertThat(share(render(json(svg(image)), CANVAS).frame(), Palette.BLACK)).isGreaterThan(0.95);
  }

  @Test
  void loadsNothingFromOutside() throws IOException {
    Path picture = Files.write(folder.resolve("black.png"), encode(flat(20, 10, 0), "png"));
    Path other = Files.writeString(folder.resolve("other.svg"), svg("<g id='a'>" + BLOCK + "</g>"));
    String links =
        "<image width='10' height='5' href='%s'/><use href='%s#a'/>"
            .formatted(picture.toUri(), other.toUri());
    Rendering drawn = render(json(svg(links)), CANVAS);
    assertThat(drawn.frame()).isEqualTo(Frame.white(100, 50, YELLOW));
    assertThat(drawn.warnings()).hasSize(2).allMatch(warning -> warning.contains("not loaded"));
  }

  @Test
  void expandsNoEntity() throws IOException {
    Path note = Files.writeString(folder.resolve("note.txt"), "note");
    for (String entity : List.of("'words'", "SYSTEM '" + note.toUri() + "'")) {
      String file = "<!DOCTYPE svg [<!ENTITY e " + entity + ">]>" + svg("<text y='4'>&e;</text>");
      assertThatThrownBy(() -> render(json(file), CANVAS)).hasMessageContaining("entities");
    }
  }

  @Test
  void dashesTooFineToSeeAreASolidLine() {
    String line = "<path d='M0 2h10' stroke='#000' stroke-dasharray='%s'/>";
    assertThat(render(json(svg(line.formatted("0.0000001"))), CANVAS))
        .isEqualTo(render(json(svg(line.formatted("none"))), CANVAS));
  }

  @Test
  void aBrokenFileNamesItsLine() {
    assertThatThrownBy(() -> render(json("<svg>\n<g>\n</svg>"), CANVAS))
        .hasMessageContaining("line 3");
  }

  @Test
  void aFileThatNestsOrRepeatsWithoutEndIsRefused() {
    StringBuilder doubling = new StringBuilder("<g id='g0'>" + BLOCK + "</g>");
    for (int n = 1; n < 12; n++) {
      doubling.append(
          "<g id='g" + n + "'>" + ("<use href='#g" + (n - 1) + "'/>").repeat(10) + "</g>");
    }
    for (String body :
        List.of("<g>".repeat(100), doubling.toString(), "<g id='a'><use href='#a'/></g>")) {
      assertThatThrownBy(() -> render(json(svg(body)), CANVAS))
          .isInstanceOf(InkgateException.class)
          .hasMessageContaining("Simplify");
    }
  }

  private static String svg(String body) {
    return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 5'>" + body + "</svg>";
  }
}
