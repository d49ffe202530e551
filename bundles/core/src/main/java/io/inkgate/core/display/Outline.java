package io.inkgate.core.display;

import io.inkgate.api.text.Settings;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.assembly.Surface;
import java.time.Duration;
import java.util.Optional;

/** What kind of display this is, as far as its settings and the parts that are present tell. */
record Outline(
    String panel,
    String transport,
    Optional<Surface> surface,
    boolean hasSensor,
    boolean hasTouch,
    boolean isVirtual,
    Duration refreshTime) {

  static final Outline UNKNOWN =
      new Outline("", "", Optional.empty(), false, false, false, Duration.ZERO);

  static Outline of(Assembly assembly) {
    return new Outline(
        assembly.setup().panel().id(),
        assembly.config().transport(),
        Optional.of(assembly.surface()),
        assembly.sensor().isPresent(),
        assembly.touch().isPresent(),
        assembly.isEmulated(),
        assembly.limits().refreshTime());
  }

  static Outline of(Settings settings, Optional<Surface> surface) {
    String transport = settings.word("transport").orElse("spi");
    return new Outline(
        surface.map(known -> known.panel().id()).or(() -> settings.text("panel")).orElse(""),
        transport,
        surface,
        !settings.word("temperature").orElse("none").equals("none"),
        false,
        transport.equals("virtual"),
        Duration.ZERO);
  }
}
