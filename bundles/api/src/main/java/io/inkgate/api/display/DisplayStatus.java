package io.inkgate.api.display;

import io.inkgate.api.frame.Ink;
import io.inkgate.api.script.RefreshKind;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A display at one instant. Immutable. */
@ProviderType
public interface DisplayStatus {
  /** What a display is doing. Later releases may add states. */
  enum State {
    READY,
    REFRESHING,
    /** Its content waits for the interval or the temperature. */
    HELD,
    /** A part is missing. */
    WAITING,
    FAILED
  }

  String name();

  /** The panel's id; as it was typed, while no such panel is known. */
  String panel();

  String transport();

  /** As content is given, so after rotation; 0 while the panel is not known. */
  int width();

  int height();

  List<Ink> inks();

  State state();

  /** Present when the display is held, waiting or failed. */
  Optional<String> reason();

  /** When held content will be shown, or a failed display is next tried. */
  Optional<Instant> due();

  /** The last proven reading. */
  Optional<Double> celsius();

  /** Whether it reads a temperature at all. */
  boolean hasSensor();

  boolean hasTouch();

  /** Whether its glass is emulated. */
  boolean isVirtual();

  /** How long a full refresh typically takes. */
  Duration typicalRefreshTime();

  /** What is amiss but does not stop it, such as a full disk. */
  List<String> warnings();

  /** Totals since the display started. */
  Totals totals();

  /** The JSON object that the command line, HTTP and MQTT all give. */
  String toJson();

  /** Running totals. A refresh that is sent by hand is not counted. */
  @ProviderType
  interface Totals {
    long refreshes(RefreshKind kind);

    long failures();

    long renders();

    Duration renderTime();

    /** Time spent moving bytes. */
    Duration transferTime();

    /** Time spent waiting for the panel. */
    Duration refreshTime();
  }
}
