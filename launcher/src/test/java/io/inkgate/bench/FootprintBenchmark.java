package io.inkgate.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Result;
import io.inkgate.e2e.harness.Rig;
import io.inkgate.e2e.harness.Unchecked;
import io.inkgate.e2e.harness.Waiting;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Memory and idle cost in ordinary use, and how costs grow with the number of displays. */
class FootprintBenchmark {
  private static final List<String> FIVE = List.of("shelf", "door", "freezer", "wall", "tag");
  private static final Duration IDLE = Duration.ofSeconds(60);

  private record Cost(
      double startMillis,
      double refreshCpuMillis,
      double residentMib,
      double heapMib,
      long threads) {}

  @Test
  @NeedsRig
  @EnabledIfSystemProperty(named = "mosquitto", matches = ".+")
  void fiveDisplaysInUse(@TempDir Path folder) throws IOException {
    Pillow.run("make", folder);
    int http = Loopback.freePort();
    int mqtt = Loopback.freePort();
    Path brokerFile =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            "listener " + mqtt + " 127.0.0.1\nallow_anonymous true\n");
    Process broker =
        new ProcessBuilder(System.getProperty("mosquitto"), "-c", brokerFile.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("broker.log").toFile())
            .start();
    try (GatewayProcess gateway = new GatewayProcess().onRig(Rig.board("five.json"), 20)) {
      FIVE.forEach(
          name ->
              gateway.wired(
                  name,
                  "interval = 0s",
                  name.equals("door") ? "touch.i2c = 1\ntouch.interrupt = 4" : ""));
      gateway
          .write("etc/inkgate.http.cfg", "port = " + http)
          .write("etc/inkgate.mqtt.cfg", "broker = tcp://127.0.0.1:" + mqtt + "\ngateway = bench");
      // The second start is the one that a gateway lives in.
      gateway.start().stop();
      Usage usage = new Usage(gateway.start().pid());
      double most = 0;
      for (int round = 0; round < 10; round++) {
        for (String name : FIVE) {
          use(
              gateway,
              name,
              round,
              http,
              folder.resolve(round % 2 == 0 ? "fitted.png" : "photo.jpg"));
          most = Math.max(most, usage.residentMib());
        }
      }
      assertThat(folder.resolve("broker.log")).content().contains("New client connected");
      Figures.atMost(
          "Resident memory, five displays in use, HTTP and MQTT on",
          usage.residentMib(),
          140,
          "MiB",
          "The most after any request: " + Figures.number(most) + " MiB");
      idle(gateway, usage);
    } finally {
      broker.destroyForcibly();
    }
  }

  private static void use(GatewayProcess gateway, String name, int round, int port, Path picture) {
    gateway.run("text", name, "Back at " + round).ok();
    gateway
        .run("label", name, "price", "name=Oat milk", "price=1." + round, "ean=4006381333931")
        .ok();
    Result.of(
            "curl",
            "-fsS",
            "--noproxy",
            "*",
            "-T",
            picture,
            "http://127.0.0.1:" + port + "/api/displays/" + name + "/content")
        .ok();
    assertThat(Loopback.get(port, "/api/displays/" + name + "/snapshot.png")).contains("image/png");
  }

  private static void idle(GatewayProcess gateway, Usage usage) {
    Waiting.patiently()
        .pollInterval(Duration.ofSeconds(1))
        .until(
            () ->
                FIVE.stream()
                    .allMatch(
                        name -> Set.of("deep-sleep", "off").contains(gateway.rig().state(name))));
    long calls = gateway.rig().deviceCalls();
    double cpu = usage.cpuMillis();
    // The wait is the measurement.
    Unchecked.run(() -> Thread.sleep(IDLE.toMillis()));
    Figures.atMost(
        "Idle",
        100 * (usage.cpuMillis() - cpu) / IDLE.toMillis(),
        0.5,
        "% of a core",
        "Device calls in " + IDLE.toSeconds() + " s: " + (gateway.rig().deviceCalls() - calls));
    Figures.row(
        "Resident memory after that minute",
        Figures.number(usage.residentMib()) + " MiB",
        "",
        "Live heap: " + Figures.number(usage.liveHeapMib()) + " MiB");
  }

  @Test
  void tenTimesTheDisplays() {
    Cost few = costOf(32);
    Cost many = costOf(320);
    compare("start", "ms", few.startMillis(), many.startMillis());
    compare(
        "processor time for five refreshes of each",
        "ms",
        few.refreshCpuMillis(),
        many.refreshCpuMillis());
    compare("resident memory", "MiB", few.residentMib(), many.residentMib());
    compare("live heap", "MiB", few.heapMib(), many.heapMib());
    compare("threads", "", (double) few.threads(), (double) many.threads());
  }

  private static void compare(String what, String unit, double few, double many) {
    Figures.atMost(
        "320 virtual displays against 32: " + what,
        many / few,
        10,
        "x",
        "%s and %s %s".formatted(Figures.number(many), Figures.number(few), unit));
  }

  private static Cost costOf(int count) {
    try (GatewayProcess gateway = new GatewayProcess()) {
      List<String> names = IntStream.range(0, count).mapToObj(n -> "tag" + n).toList();
      names.forEach(name -> gateway.virtual(name, "epa122250a101a"));
      double start =
          Figures.millis(
              () -> {
                gateway.start();
                Waiting.patiently()
                    .until(
                        () ->
                            gateway.run("list", "--json").jsonArray().asList().stream()
                                    .filter(
                                        one ->
                                            one.getAsJsonObject()
                                                .get("state")
                                                .getAsString()
                                                .equals("ready"))
                                    .count()
                                == count);
              });
      Usage usage = new Usage(gateway.pid());
      double cpu = usage.cpuMillis();
      for (int round = 0; round < 5; round++) {
        BufferedImage picture = Pictures.random(round, 122, 250);
        Path file = gateway.file(picture);
        names.forEach(name -> gateway.run("show", name, file).ok());
        Pictures.assertSame(gateway.snapshot(names.get(count - 1)), picture);
      }
      return new Cost(
          start,
          usage.cpuMillis() - cpu,
          usage.residentMib(),
          usage.liveHeapMib(),
          usage.threads());
    }
  }
}
