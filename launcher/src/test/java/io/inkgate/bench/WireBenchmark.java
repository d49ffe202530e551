package io.inkgate.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Rig;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The SPI path on the rig, with real BUSY times. */
@NeedsRig
class WireBenchmark {
  private static final int PANELS = 32;

  /** The rig's model of the 10.85": power-on, the full refresh and power-off. */
  private static final double WALL_BUSY_MILLIS = 80 + 3500 + 30;

  @Test
  void requestToShown() {
    try (GatewayProcess gateway =
        new GatewayProcess()
            .onRig(Rig.board("hat.json"), 1)
            .wired("hat", "interval = 0s")
            .start()) {
      gateway.awaitState("hat", "ready");
      List<Double> overheads = new ArrayList<>();
      for (int run = 0; run < 12; run++) {
        BufferedImage picture = Pictures.random(run, 1360, 480);
        Path file = gateway.file(picture);
        overheads.add(
            Figures.millis(() -> gateway.run("show", "hat", file, "--refresh", "full").ok())
                - WALL_BUSY_MILLIS);
        Pictures.assertSame(gateway.rig().glass("hat"), picture);
      }
      JsonObject panel = gateway.rig().panel("hat");
      double wire = panel.get("wire_ms").getAsDouble() / overheads.size();
      Figures.atMost(
          "Request to `shown` on the 10.85\", less BUSY time",
          Figures.median(overheads),
          2.3 * wire,
          "ms",
          "The wire: %s ms. The first request: %s ms"
              .formatted(Figures.number(wire), Figures.number(overheads.get(0))));
      gateway.rig().assertNoRuleBroken();
    }
  }

  /** One refresh of each panel, so that no gap between two requests counts as a reaction. */
  @Test
  void reactionToBusy() {
    List<String> names = List.of("shelf", "door", "freezer", "wall", "tag");
    try (GatewayProcess gateway = new GatewayProcess().onRig(Rig.board("five.json"), 4)) {
      names.forEach(name -> gateway.wired(name, "sleep.after = 1h"));
      gateway.start();
      List<Double> reactions = new ArrayList<>();
      for (String name : names) {
        gateway.run("test", name).ok();
        gateway
            .rig()
            .panel(name)
            .getAsJsonArray("reaction_ms")
            .forEach(one -> reactions.add(one.getAsDouble()));
      }
      Figures.atMost(
          "BUSY release to the next command",
          Figures.median(reactions),
          5,
          "ms",
          "The longest of "
              + reactions.size()
              + ": "
              + Figures.number(Collections.max(reactions))
              + " ms");
      gateway.rig().assertNoRuleBroken();
    }
  }

  @Test
  void manyPanelsOnOneBus() {
    try (GatewayProcess gateway = new GatewayProcess().onRig(sharedBus(), 1)) {
      List<String> names = IntStream.range(0, PANELS).mapToObj(n -> "tag" + n).toList();
      names.forEach(name -> gateway.wired(name, "interval = 0s"));
      gateway.start();
      names.forEach(name -> gateway.awaitState(name, "ready"));
      List<Double> one = new ArrayList<>();
      List<Double> all = new ArrayList<>();
      for (int run = 0; run < 3; run++) {
        one.add(refresh(gateway, names.subList(0, 1), 1000 + run));
        all.add(refresh(gateway, names, PANELS * run));
      }
      Figures.atMost(
          PANELS + " small panels on one bus, all at once",
          Figures.median(all),
          1.5 * Figures.median(one),
          "ms",
          "One: " + Figures.number(Figures.median(one)) + " ms");
      gateway.rig().assertNoRuleBroken();
    }
  }

  private static double refresh(GatewayProcess gateway, List<String> names, int seed) {
    List<BufferedImage> pictures =
        IntStream.range(0, names.size())
            .mapToObj(n -> Pictures.random(seed + n, 122, 250))
            .toList();
    List<Path> files = pictures.stream().map(gateway::file).toList();
    double millis =
        Figures.millis(
            () ->
                IntStream.range(0, names.size())
                    .mapToObj(
                        n -> gateway.begin("show", names.get(n), files.get(n), "--refresh", "full"))
                    .toList()
                    .forEach(request -> request.result().ok()));
    IntStream.range(0, names.size())
        .forEach(n -> Pictures.assertSame(gateway.rig().glass(names.get(n)), pictures.get(n)));
    return millis;
  }

  private static JsonObject sharedBus() {
    String panels =
        IntStream.range(0, PANELS)
            .mapToObj(
                n ->
                    "'tag%d': {'model': 'epa122250a101a', 'spi': ['3.0'], 'dc': 25, 'cs': [%d], 'reset': %d, 'busy': %d}"
                        .formatted(n, 30 + 3 * n, 31 + 3 * n, 32 + 3 * n))
            .collect(Collectors.joining(","));
    return JsonParser.parseString("{'lines': 128, 'panels': {" + panels + "}}").getAsJsonObject();
  }
}
