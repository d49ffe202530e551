package io.inkgate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.Build;
import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.Unchecked;
import io.inkgate.e2e.harness.Waiting;
import java.io.BufferedReader;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From spawning the process to an HTTP answer, beside the same launcher with no Inkgate bundle. */
class StartBenchmark {
  static final List<String> PANELS =
      List.of("gdew042c37", "gdew027w3", "gdew0213v7lt", "waveshare-10in85", "epa122250a101a");

  private static final int UNCOUNTED = 2;
  private static final int RUNS = 7;

  @Test
  void start(@TempDir Path folder) {
    Path bareCopy = Build.copyDistribution(folder.resolve("bare"));
    for (File jar :
        bareCopy
            .resolve("bundles")
            .toFile()
            .listFiles((parent, name) -> name.startsWith("io.inkgate."))) {
      assertThat(jar.delete()).isTrue();
    }
    int port = Loopback.freePort();
    String bareJetty =
        "-Dorg.apache.felix.http.require.config=false -Dorg.apache.felix.http.host=127.0.0.1 -Dorg.osgi.service.http.port="
            + port;
    try (GatewayProcess full =
            new GatewayProcess().write("etc/inkgate.http.cfg", "port = " + port);
        GatewayProcess bare = new GatewayProcess().from(bareCopy).with("INKGATE_OPTS", bareJetty)) {
      PANELS.forEach(panel -> full.virtual(panel, panel));
      full.start();
      PANELS.forEach(panel -> full.run("test", panel).ok());
      full.stop();

      List<Double> ours = new ArrayList<>();
      List<Double> theirs = new ArrayList<>();
      for (int run = 0; run < UNCOUNTED + RUNS; run++) {
        theirs.add(millisToAnswer(bare, port, answer -> answer.startsWith("HTTP/")));
        ours.add(
            millisToAnswer(
                full,
                port,
                answer -> answer.split("\"state\":\"ready\"", -1).length == PANELS.size() + 1));
      }
      double bareMillis = Figures.median(theirs.subList(UNCOUNTED, theirs.size()));
      Figures.atMost(
          "Start to five displays ready, HTTP on",
          Figures.median(ours.subList(UNCOUNTED, ours.size())),
          1.75 * bareMillis,
          "ms",
          "Bare, with Jetty: " + Figures.number(bareMillis) + " ms");
    }
  }

  private static double millisToAnswer(
      GatewayProcess gateway, int port, Predicate<String> isReady) {
    return Unchecked.get(
        () -> {
          long start = System.nanoTime();
          Process process = gateway.command("serve").redirectErrorStream(true).start();
          try (BufferedReader log = process.inputReader(UTF_8)) {
            // Asking before the launcher is done would take a core from it.
            assertThat(
                    CompletableFuture.supplyAsync(
                            () -> log.lines().anyMatch(line -> line.contains(" is ready on ")))
                        .get(1, TimeUnit.MINUTES))
                .isTrue();
            Waiting.patiently()
                .pollInterval(Duration.ofMillis(10))
                .until(() -> isReady.test(Loopback.get(port, "/api/displays")));
            double millis = (System.nanoTime() - start) / 1e6;
            process.toHandle().destroy();
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return millis;
          } finally {
            process.destroyForcibly();
          }
        });
  }
}
