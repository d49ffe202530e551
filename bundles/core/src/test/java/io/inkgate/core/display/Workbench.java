package io.inkgate.core.display;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.display.Receipt;
import io.inkgate.api.driver.Controller;
import io.inkgate.api.driver.Plugins;
import io.inkgate.api.driver.Sensor;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.panel.Panel;
import io.inkgate.api.render.Renderer;
import io.inkgate.api.render.Rendering;
import io.inkgate.api.transport.Transport;
import io.inkgate.core.care.ManualClock;
import io.inkgate.core.catalogue.PanelLookup;
import io.inkgate.core.parts.Parts;
import io.inkgate.core.parts.Timers;
import io.inkgate.core.state.Folders;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Version;

/** One display on a toy panel, stepped by the test's thread on a manual clock. */
abstract class Workbench {
  private static final Panel TOY =
      Panel.parse(
          "toy-1010.panel",
          "format=1\ncontroller=toy\nwidth=10\nheight=10\ninterval=180s\nsleep.after=10s"
              .getBytes(UTF_8));

  /** Draws the text "n" as n black pixels from the top left. */
  final Renderer renderer =
      (content, canvas, options) -> {
        String text = UTF_8.decode(content.bytes()).toString();
        if (!text.matches("\\d+")) {
          throw InkgateException.invalid("That is no number.");
        }
        return new Rendering(
            Frame.of(10, 10, canvas.palette(), black(Integer.parseInt(text))), List.of());
      };

  final ManualClock clock = new ManualClock();
  final ToyPanel toy = new ToyPanel();
  final Parts parts = new Parts();
  final Map<String, String> settings = new HashMap<>(Map.of("panel", "TOY-1010"));
  @TempDir Path home;
  ManagedDisplay display;
  private Duration untilNextStep;

  static byte[] black(int count) {
    byte[] pixels = new byte[100];
    Arrays.fill(pixels, 0, count, (byte) 1);
    return pixels;
  }

  @BeforeEach
  void deployParts() {
    deployController(toy);
    parts.transports().add(toy, Map.of(Transport.NAME, "spi"), Version.emptyVersion);
    parts.sensors().add(toy, Map.of(Sensor.NAME, "file"), Version.emptyVersion);
    deployRenderer();
  }

  void deployController(Controller controller) {
    parts
        .controllers()
        .add(
            controller, Map.of(Controller.NAME, "toy", Plugins.KEYS, "vcom"), Version.emptyVersion);
  }

  void deployRenderer() {
    parts.renderers().add(renderer, Map.of(), Version.emptyVersion);
  }

  /** Starts the display. Called again, it is a restart after a kill: nothing is stopped first. */
  void start() {
    PanelLookup panels =
        new PanelLookup() {
          @Override
          public Optional<Panel> find(String name) {
            return Optional.of(TOY).filter(panel -> panel.id().equals(name));
          }

          @Override
          public Optional<String> flaw(String name) {
            return Optional.empty();
          }

          @Override
          public Optional<String> formerController(String name) {
            return Optional.empty();
          }

          @Override
          public Set<String> ids() {
            return Set.of(TOY.id());
          }
        };
    display =
        new ManagedDisplay(
            "door",
            Map.copyOf(settings),
            new Surroundings(
                parts,
                panels,
                new Folders(home, home, home),
                clock,
                Timers.named("test"),
                status -> {},
                touch -> {}));
    display.begin();
    settle();
  }

  void edit(String key, String value) {
    settings.put(key, value);
    display.reconfigure(Map.copyOf(settings));
    settle();
  }

  /** Steps until the worker would wait. */
  void settle() {
    for (int steps = 0; steps < 4; steps++) {
      untilNextStep = display.step();
    }
    assertThat(untilNextStep).as("the worker spins").isPositive();
  }

  /** Moves the clock, and steps only when the worker asked to be woken. */
  void pass(Duration time) {
    Duration left = time;
    while (untilNextStep.compareTo(left) <= 0) {
      left = left.minus(untilNextStep);
      clock.advance(untilNextStep);
      settle();
    }
    clock.advance(left);
    untilNextStep = untilNextStep.minus(left);
  }

  CompletableFuture<Receipt> offer(int black) {
    return display.show(Content.text("" + black), ShowOptions.DEFAULTS).toCompletableFuture();
  }

  Receipt show(int black) {
    return show(Content.text("" + black), ShowOptions.DEFAULTS);
  }

  Receipt show(Content content, ShowOptions options) {
    CompletableFuture<Receipt> outcome = display.show(content, options).toCompletableFuture();
    settle();
    return answer(outcome);
  }

  static <T> T answer(Future<T> outcome) {
    return Futures.await(outcome, Duration.ofSeconds(10)).orElseThrow();
  }

  DisplayStatus.State state() {
    return display.status().state();
  }

  String reason() {
    return display.status().reason().orElseThrow();
  }

  Path stateFile(String name) {
    return home.resolve("displays/door").resolve(name);
  }
}
