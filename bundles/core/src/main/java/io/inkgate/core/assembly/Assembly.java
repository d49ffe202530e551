package io.inkgate.core.assembly;

import io.inkgate.api.driver.Controller;
import io.inkgate.api.driver.Profile;
import io.inkgate.api.driver.Sensor;
import io.inkgate.api.driver.Setup;
import io.inkgate.api.script.Script;
import io.inkgate.api.transport.Transport;
import io.inkgate.core.care.CareLimits;
import io.inkgate.core.parts.Part;
import java.util.Optional;

/**
 * A display with all its parts.
 *
 * @param wake kept with {@code sleep}, so that the panel can be put to rest when its driver is gone
 * @param drive changes when the bytes that make a picture do, as after an edit of a waveform
 */
public record Assembly(
    DisplayConfig config,
    Setup setup,
    Surface surface,
    Profile profile,
    CareLimits limits,
    Part<Controller> controller,
    Part<Transport> transport,
    Optional<Part<Sensor>> sensor,
    Script wake,
    Script sleep,
    int drive) {

  static boolean isEmulated(Part<Transport> transport) {
    return transport.values(Transport.EMULATED).contains("true");
  }

  public boolean isEmulated() {
    return isEmulated(transport);
  }

  /** The name of its touch controller. Real glass has one only if the wires to it are given. */
  public Optional<String> touch() {
    return setup
        .settings()
        .word("touch")
        .filter(name -> !name.equals("none") && (isEmulated() || wiresTouch(config)));
  }

  static boolean wiresTouch(DisplayConfig config) {
    return config.settings().toMap().keySet().stream().anyMatch(key -> key.startsWith("touch."));
  }

  /** Whether one of its parts has been withdrawn since. */
  public boolean hasLostAPart() {
    return controller.isWithdrawn()
        || transport.isWithdrawn()
        || sensor.filter(Part::isWithdrawn).isPresent();
  }
}
