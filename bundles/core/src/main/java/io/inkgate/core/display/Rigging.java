package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.panel.Panel;
import io.inkgate.api.text.Settings;
import io.inkgate.core.assembly.Assembler;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Durations;
import io.inkgate.core.care.Moment;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.touch.TouchInput;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a display joined to its parts and its panel as they come and go. Worker thread only. */
final class Rigging {
  private static final Duration TOUCH_RETRY = Duration.ofSeconds(10);

  private final String name;
  private final Assembler assembler;
  private final GlassLog glass;
  private final StatusBoard board;
  private final TouchInput touch;
  private final Clock clock;
  private volatile @Nullable Assembly assembly;
  private volatile @Nullable Bench bench;
  private @Nullable Settings lastSettings;
  private @Nullable Moment touchAt;

  Rigging(
      String name,
      Assembler assembler,
      GlassLog glass,
      StatusBoard board,
      TouchInput touch,
      Clock clock) {
    this.name = name;
    this.assembler = assembler;
    this.glass = glass;
    this.board = board;
    this.touch = touch;
    this.clock = clock;
  }

  /** For any thread. */
  Optional<Assembly> assembly() {
    return Optional.ofNullable(assembly);
  }

  /** For any thread, which may only look at the link's glass. */
  Optional<Bench> bench() {
    return Optional.ofNullable(bench);
  }

  /**
   * Looks the parts up again.
   *
   * @return whether any of them, or any setting, is new
   * @throws InkgateException as {@link Assembler#assemble} does; the panel is then put to rest
   */
  boolean reassemble(Map<String, ?> configuration) {
    Settings settings = null;
    try {
      settings = Settings.fromConfiguration("inkgate.display-" + name + ".cfg", configuration);
      Assembly next = assembler.assemble(name, settings, assembly(), glass.panel());
      touchAt = clock.now();
      if (next.equals(assembly)) {
        return false;
      }
      disconnect();
      assembly = next;
      board.describe(Outline.of(next));
      return true;
    } catch (InkgateException e) {
      dismantle();
      // A part that is away for a moment does not make this another kind of display.
      if (settings != null && (!settings.equals(lastSettings) || board.surface().isEmpty())) {
        board.describe(Outline.of(settings, assembler.surface(name, settings)));
      }
      throw e;
    } finally {
      lastSettings = settings;
    }
  }

  /** Opens the link if it is not open, and first lets a refresh of an earlier process end. */
  Bench connect() {
    Bench open = bench;
    if (open != null) {
      return open;
    }
    Assembly parts = assembly().orElseThrow();
    Panel panel = parts.setup().panel();
    PanelPort port = PanelPort.open(name, parts, glass.glassOf(panel), clock);
    open = new Bench(parts, port, glass, board);
    bench = open;
    if (glass.attach(parts, port.link().address())) {
      port.letRefreshEnd();
    }
    return open;
  }

  /** Starts the touch layer if that is due, and says how long until the next try. */
  Duration tendTouch() {
    if (touchAt != null && clock.now().hasReached(touchAt)) {
      touchAt = null;
      try {
        assembly().ifPresent(touch::attach);
        board.clear(Concern.TOUCH);
      } catch (InkgateException e) {
        board.warn(Concern.TOUCH, e.getMessage());
        touchAt = e.kind() == InkgateException.Kind.FAULT ? clock.now().plus(TOUCH_RETRY) : null;
      }
    }
    return touchAt == null ? Durations.FOREVER : clock.now().until(touchAt);
  }

  void disconnect() {
    Optional<Bench> open = bench();
    bench = null;
    open.ifPresent(closing -> closing.port().close());
  }

  void dismantle() {
    assembly = null;
    touchAt = null;
    disconnect();
    touch.detach();
  }
}
