package io.inkgate.api.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inkgate.api.InkgateException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static Settings read(byte[] file) {
    return Settings.parse("door.cfg", Line.read("door.cfg", file));
  }

  private static Settings read(String text) {
    return read(text.getBytes(UTF_8));
  }

  @Property(seed = "4")
  void aFileMeansTheSameHoweverItIsSaved(@ForAll Random random) {
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    String newline = any.apply(List.of("\n", "\r\n", "\r"));
    StringBuilder text = new StringBuilder(any.apply(List.of("", "\uFEFF")));
    text.append(any.apply(List.of("", "# Küche's sign" + newline)));
    for (String[] pair : new String[][] {{"panel", "gdew027w3"}, {"spi", "4.0, 4.1"}}) {
      String space = any.apply(List.of("", " ", "\t ", "\u00A0"));
      String quote = any.apply(List.of("", "\"", "'"));
      text.append(space)
          .append(random.nextBoolean() ? pair[0] : pair[0].toUpperCase(Locale.ROOT))
          .append(space);
      text.append(any.apply(List.of("=", ":")))
          .append(space)
          .append(quote)
          .append(pair[1])
          .append(quote)
          .append(space);
      text.append(any.apply(List.of("", " # it's here", " ; a = b", " // c"))).append(newline);
    }
    Charset charset = Charset.forName(any.apply(List.of("UTF-8", "UTF-16LE", "UTF-16BE")));

    assertThat(read(text.toString().getBytes(charset)).toMap())
        .isEqualTo(Map.of("panel", "gdew027w3", "spi", "4.0, 4.1"));
  }

  @Property(seed = "5", tries = 500)
  void anyBytesGiveSettingsOrAMessageThatNamesTheFile(@ForAll byte[] file) {
    try {
      assertThat(read(file).source()).isEqualTo("door.cfg");
    } catch (InkgateException e) {
      assertThat(e).hasMessageStartingWith("door.cfg");
    }
  }

  @Test
  void aHashWithinAValueIsNoComment() {
    assertThat(read("a = x#y\nb = \"x #y\" # z\nc = tcp://host:1883").toMap())
        .isEqualTo(Map.of("a", "x#y", "b", "x #y", "c", "tcp://host:1883"));
  }

  @Test
  void mistakesNameTheLine() {
    assertThatThrownBy(() -> read("a = 1\nb")).hasMessageContaining("door.cfg, line 2");
    assertThatThrownBy(() -> read("a = 1\nA = 2")).hasMessageContainingAll("line 2", "twice");
    assertThatThrownBy(() -> read("\nrotat = 1").requireKnown(List.of("rotate", "panel")))
        .hasMessageContainingAll("line 2", "Did you mean 'rotate'?");
    assertThatThrownBy(() -> read("\n\na = Küche".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContainingAll("line 3", "UTF-8");
    assertThatThrownBy(() -> read(new byte[Line.MAX_FILE_BYTES + 1]))
        .hasMessageContaining("256 KiB");
  }

  @ParameterizedTest
  @CsvSource({"0, PT0S", "500ms, PT0.5S", "1.5 S, PT1.5S", "3m, PT3M", "24H, PT24H"})
  void durationsHaveUnits(String typed, Duration expected) {
    assertThat(read("a=" + typed).duration("a")).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"180", "-1s", "3 months", "1e9s", "99999d"})
  void aDurationThatIsUnclearIsRefused(String typed) {
    assertThatThrownBy(() -> read("a=" + typed).duration("a"))
        .hasMessageContainingAll(typed, "500ms");
  }

  @Test
  void aConfigurationLosesWhatTheFrameworkAdded() {
    Settings settings =
        Settings.fromConfiguration(
            "x",
            Map.of(
                "Rotate",
                90,
                "service.pid",
                "p",
                "component.id",
                4L,
                Settings.SOURCE,
                "etc/a.cfg"));
    assertThat(settings.toMap()).isEqualTo(Map.of("rotate", "90"));
    assertThat(settings.source()).isEqualTo("etc/a.cfg");
  }
}
