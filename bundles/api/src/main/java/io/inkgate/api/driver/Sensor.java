package io.inkgate.api.driver;

import io.inkgate.api.InkgateException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A source of a panel's temperature. Register one as a service with the {@link #NAME} property. The
 * rules for a {@link Controller}'s methods hold here too, except that a decoder may read a file.
 */
@ConsumerType
public interface Sensor {
  /** Service property: the value of a display's {@code temperature} key that selects this one. */
  String NAME = "inkgate.sensor";

  /**
   * How to take one reading. If the script reads and the wiring cannot, it is not run and the
   * temperature is unknown.
   *
   * @throws InkgateException if a setting is wrong, or this sensor cannot work with the controller
   */
  Inquiry<Reading> measure(Controller controller, Setup setup);
}
