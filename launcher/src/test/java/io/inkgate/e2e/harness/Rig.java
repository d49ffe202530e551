package io.inkgate.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The simulated board that a gateway runs on. */
public final class Rig {
  private final Path out;

  Rig(Path out) {
    this.out = out;
  }

  static Path program() {
    return Build.ROOT.resolve(System.getProperty("rig"));
  }

  /** One of the rig's own boards, such as {@code five.json}. */
  public static JsonObject board(String name) {
    Path file = program().resolveSibling("boards").resolve(name);
    return JsonParser.parseString(Unchecked.get(() -> Files.readString(file))).getAsJsonObject();
  }

  /**
   * The lines of a display's file for a panel of a board: its wiring, and its model if it has a
   * name.
   */
  public static List<String> settings(JsonObject board, String panel) {
    JsonObject wiring = board.getAsJsonObject("panels").getAsJsonObject(panel);
    List<String> lines = new ArrayList<>();
    if (wiring.get("model").isJsonPrimitive()) {
      lines.add("panel = " + wiring.get("model").getAsString());
    }
    for (String key : List.of("spi", "cs", "dc", "reset", "busy", "power", "read")) {
      if (wiring.has(key)) {
        lines.add(key + " = " + wiring.get(key).toString().replaceAll("[\\[\\]\"]", ""));
      }
    }
    if (!wiring.has("dc")) {
      lines.add("wires = 3");
    }
    return lines;
  }

  /** The report, as {@code rig status} prints it. */
  public JsonObject status() {
    return Result.of(program(), "status", out).json();
  }

  public JsonObject panel(String name) {
    return status().getAsJsonObject("panels").getAsJsonObject(name);
  }

  /** Such as {@code busy}, {@code powered}, {@code standby}, {@code deep-sleep} or {@code off}. */
  public String state(String panel) {
    return panel(panel).get("state").getAsString();
  }

  public long deviceCalls() {
    return status().get("device_calls").getAsLong();
  }

  /** Changes a panel's surroundings: {@code set("door", "fault=hang")}. */
  public void set(String panel, String... settings) {
    Result.of(Stream.concat(Stream.of(program(), "set", out, panel), Stream.of(settings)).toArray())
        .ok();
  }

  /** In the controller's own orientation. */
  public BufferedImage glass(String panel) {
    status();
    return Pictures.read(out.resolve(panel + ".png"));
  }

  public void awaitGlass(String panel, BufferedImage expected) {
    Waiting.patiently().untilAsserted(() -> Pictures.assertSame(glass(panel), expected));
  }

  public String trace(String panel) {
    status();
    return Result.text(out.resolve(panel + ".trace"));
  }

  public void assertNoRuleBroken() {
    for (Map.Entry<String, JsonElement> panel : status().getAsJsonObject("panels").entrySet()) {
      assertThat(panel.getValue().getAsJsonObject().getAsJsonObject("violations").asMap())
          .as("rules broken on %s", panel.getKey())
          .isEmpty();
    }
  }
}
