package io.inkgate.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Rig;
import io.inkgate.e2e.harness.Running;
import io.inkgate.e2e.harness.Waiting;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How long a controller takes to go in mid-refresh, and to be back at work. */
@NeedsRig
class SwapBenchmark {
  @Test
  void stopAndStartAController() {
    try (GatewayProcess gateway =
        new GatewayProcess()
            .onRig(Rig.board("five.json"), 1)
            .wired("wall", "interval = 0s")
            .start()) {
      long controller = gateway.bundleId("io.inkgate.controller.jd79686");
      List<Double> stops = new ArrayList<>();
      List<Double> returns = new ArrayList<>();
      for (int run = 0; run < 5; run++) {
        Running first =
            gateway.begin("show", "wall", gateway.file(Pictures.random(2L * run, 1360, 480)));
        Waiting.patiently()
            .until(
                () ->
                    gateway.rig().panel("wall").getAsJsonArray("refreshes").size()
                        > gateway.rig().panel("wall").get("finished").getAsInt());
        stops.add(Figures.millis(() -> gateway.shell("stop " + controller)));
        first.result().ok();

        BufferedImage newest = Pictures.random(2L * run + 1, 1360, 480);
        assertThat(gateway.show("wall", newest).json().get("outcome").getAsString())
            .isEqualTo("held");
        double before = gateway.rig().status().get("now_ms").getAsDouble();
        gateway.shell("start " + controller);
        gateway.awaitState("wall", "ready");
        gateway.rig().awaitGlass("wall", newest);
        var refreshes = gateway.rig().panel("wall").getAsJsonArray("refreshes");
        returns.add(
            refreshes.get(refreshes.size() - 1).getAsJsonObject().get("at_ms").getAsDouble()
                - before);
      }
      Figures.atMost(
          "Stopping a controller in mid-refresh, the slowest of 5",
          Collections.max(stops),
          1000,
          "ms",
          "");
      Figures.atMost(
          "Its return to the 10.85\" refreshing, the slowest of 5",
          Collections.max(returns),
          1000,
          "ms",
          "");
      gateway.rig().assertNoRuleBroken();
    }
  }
}
