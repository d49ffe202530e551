package io.inkgate.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.inkgate.e2e.harness.Build;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Unchecked;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** A panel file in one of the distribution's bundles. */
record ShippedPanel(String id, String text) {
  private static final Set<String> KNOWN_TO_THE_RIG =
      Set.of("gdew042c37", "gdew027w3", "gdew0213v7lt", "waveshare-10in85", "epa122250a101a");

  static List<ShippedPanel> all() {
    List<ShippedPanel> panels = new ArrayList<>();
    for (File jar : Build.DISTRIBUTION.resolve("bundles").toFile().listFiles(File::isFile)) {
      if (jar.getName().endsWith(".jar")) {
        Unchecked.run(() -> panels.addAll(in(jar)));
      }
    }
    panels.sort(Comparator.comparing(ShippedPanel::id));
    return panels;
  }

  static ShippedPanel named(String id) {
    return all().stream().filter(panel -> panel.id().equals(id)).findFirst().orElseThrow();
  }

  private static List<ShippedPanel> in(File jar) throws IOException {
    List<ShippedPanel> panels = new ArrayList<>();
    try (var zip = new ZipFile(jar)) {
      for (var entry : zip.stream().toList()) {
        Matcher name = Pattern.compile("panels/(.*)\\.panel").matcher(entry.getName());
        if (name.matches()) {
          String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
          panels.add(new ShippedPanel(name.group(1), text));
        }
      }
    }
    return panels;
  }

  String get(String key) {
    var head = new Properties();
    Unchecked.run(() -> head.load(new StringReader(text)));
    return head.getProperty(key, "");
  }

  int width() {
    return Integer.parseInt(get("width"));
  }

  int height() {
    return Integer.parseInt(get("height"));
  }

  boolean has(String section) {
    return text.contains("\n[" + section + "]");
  }

  private String colour() {
    return get("inks").replaceAll("black|white|[, ]", "");
  }

  BufferedImage randomPicture(long seed) {
    return switch (colour()) {
      case "red" -> Pictures.random(seed, width(), height(), Pictures.RED);
      case "yellow" -> Pictures.random(seed, width(), height(), Pictures.YELLOW);
      default -> Pictures.random(seed, width(), height());
    };
  }

  /** A board with each panel, named by its id, on a bus and lines of its own. */
  static JsonObject board(List<ShippedPanel> panels) {
    var wirings = new JsonObject();
    for (int n = 0; n < panels.size(); n++) {
      wirings.add(panels.get(n).id(), panels.get(n).wiring(n));
    }
    var board = new JsonObject();
    board.addProperty("lines", 3 * panels.size());
    board.add("panels", wirings);
    return board;
  }

  private JsonObject wiring(int place) {
    var wiring = new JsonObject();
    if (KNOWN_TO_THE_RIG.contains(id)) {
      wiring.addProperty("model", id);
    } else {
      String chip = get("controller").replaceAll("ssd168.", "ssd1680");
      var model = new JsonObject();
      model.addProperty("chip", Character.toUpperCase(chip.charAt(0)) + chip.substring(1));
      model.addProperty("width", width());
      model.addProperty("height", height());
      model.addProperty("colour", colour());
      wiring.add("model", model);
    }
    var spi = new JsonArray();
    spi.add((place + 2) + ".0");
    if (get("chips").equals("2")) {
      spi.add((place + 2) + ".1");
    }
    wiring.add("spi", spi);
    wiring.addProperty("dc", 3 * place);
    wiring.addProperty("reset", 3 * place + 1);
    wiring.addProperty("busy", 3 * place + 2);
    wiring.addProperty("read", "miso");
    return wiring;
  }

  @Override
  public String toString() {
    return id;
  }
}
