package io.inkgate.api.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inkgate.api.frame.Ink;
import io.inkgate.api.frame.Palette;
import io.inkgate.api.text.Line;
import org.junit.jupiter.api.Test;

class PanelTest {
  private static final String HEAD = "format = 1\ncontroller = UC8176\nwidth = 400\nheight = 300\n";

  private static Panel parse(String text) {
    return Panel.parse("deploy/My-Panel.PANEL", text.getBytes(UTF_8));
  }

  @Test
  void theFileNameGivesTheIdAndSectionsKeepTheirLineNumbers() {
    Panel panel = parse(HEAD + "inks = Black, White, Yellow\n[ Full ]\n\nPON # on\n");
    assertThat(panel.id()).isEqualTo("my-panel");
    assertThat(panel.controller()).isEqualTo("uc8176");
    assertThat(panel.palette()).isEqualTo(Palette.of(Ink.YELLOW));
    assertThat(panel.sections().get("full"))
        .last()
        .isEqualTo(new Line("deploy/My-Panel.PANEL", 8, "PON"));
  }

  @Test
  void mistakesSayWhatWasExpected() {
    assertThatThrownBy(() -> parse(HEAD.replace("format = 1", "format = 2")))
        .hasMessageContaining("Upgrade");
    assertThatThrownBy(() -> parse(HEAD.replace("400", "wide")))
        .hasMessageContainingAll("line 3", "whole number");
    assertThatThrownBy(() -> parse(HEAD + "inks = yelow"))
        .hasMessageContainingAll("line 5", "'yellow'");
    assertThatThrownBy(() -> parse(HEAD + "[a]\n[A]")).hasMessageContainingAll("line 6", "twice");
    assertThatThrownBy(() -> parse("")).hasMessageContaining("format = 1");
  }
}
