package io.inkgate.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table in docs/panels.md is made from the panel files. */
class PanelTableIT {
  private static final Pattern TABLE = Pattern.compile("(?m)^\\| Id \\|.*\n(?:\\|.*\n)*");

  @Test
  void theTableOfPanelsIsUpToDate() throws IOException {
    Path page = Build.ROOT.resolve("docs/panels.md");
    String table = table();
    if (Boolean.getBoolean("updateDocs")) {
      Files.writeString(
          page,
          TABLE.matcher(Files.readString(page)).replaceFirst(Matcher.quoteReplacement(table)));
    }

    assertThat(TABLE.matcher(Files.readString(page)).results().map(found -> found.group()))
        .as("run this test with -DupdateDocs=true")
        .containsExactly(table);
  }

  private static String table() {
    return "| Id | Panel | Also called | Controller | Pixels | Inks | Partial refresh | Rated, C"
        + " | Checked in simulation | Tried on glass |\n"
        + "|---".repeat(10)
        + "|\n"
        + ShippedPanel.all().stream().map(PanelTableIT::row).collect(Collectors.joining());
  }

  private static String row(ShippedPanel panel) {
    return Stream.of(
            "`" + panel.id() + "`",
            panel.get("name"),
            panel.get("aliases"),
            panel.get("controller").toUpperCase(Locale.ROOT),
            panel.width() + "x" + panel.height(),
            panel.get("inks") + (panel.has("greys") ? "; or 4 greys" : ""),
            panel.has("window") ? "on request" : yesOrNo(panel.has("partial")),
            panel.get("temperature.min") + " to " + panel.get("temperature.max"),
            yesOrNo(Boolean.parseBoolean(panel.get("checked.in.simulation"))),
            yesOrNo(Boolean.parseBoolean(panel.get("tried.on.glass"))))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String yesOrNo(boolean fact) {
    return fact ? "yes" : "no";
  }
}
