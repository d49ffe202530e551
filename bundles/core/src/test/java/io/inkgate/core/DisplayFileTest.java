package io.inkgate.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inkgate.api.text.Line;
import io.inkgate.api.text.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisplayFileTest {
  @TempDir Path etc;

  @ParameterizedTest
  @ValueSource(
      strings = {"plain", "/sys/a b/temp #1", "\"quoted\"", "it's ; here", "${home}\\u12", "Küche"})
  void aValueReadsBackAsItWasGiven(String value) throws IOException {
    DisplayFile file = DisplayFile.of(etc, "door");
    file.write(Settings.of("test", Map.of("temperature.file", value)));
    assertThat(Settings.parse("file", Line.read("file", Files.readAllBytes(file.path()))).toMap())
        .isEqualTo(Map.of("temperature.file", value));
  }

  @Test
  void aValueCannotAddAKey() {
    assertThatThrownBy(
            () ->
                DisplayFile.of(etc, "door")
                    .write(Settings.of("test", Map.of("panel", "a\ntransport = virtual"))))
        .hasMessageContaining("one line");
    assertThat(etc).isEmptyDirectory();
  }

  @Test
  void aFileNamedInAnotherLetterCaseIsFound() throws IOException {
    Path typed = Files.createFile(etc.resolve("inkgate.display-Door.CFG"));
    assertThat(DisplayFile.of(etc, "door").path()).isEqualTo(typed);
  }
}
