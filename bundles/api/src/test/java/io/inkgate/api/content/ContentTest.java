package io.inkgate.api.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ContentTest {
  @Test
  void anEndlessStreamIsRefusedAtTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return length;
          }
        };
    assertThatThrownBy(() -> Content.read(endless)).hasMessageContaining("32 MiB");
  }

  @Test
  void optionsAreReadAsPeopleTypeThem() {
    ShowOptions options =
        ShowOptions.parse(
            Map.of("FIT", " Cover", "dither", "Floyd_Steinberg", "now", "yes", "contrast", "-20"));
    assertThat(options)
        .isEqualTo(
            ShowOptions.DEFAULTS.withFit(ShowOptions.Fit.COVER).withNow(true).withContrast(-20));
    assertThat(ShowOptions.parse(options.toMap())).isEqualTo(options);
    assertThatThrownBy(() -> ShowOptions.parse(Map.of("dither", "atkinsen")))
        .hasMessageContaining("Did you mean 'atkinson'?");
  }
}
