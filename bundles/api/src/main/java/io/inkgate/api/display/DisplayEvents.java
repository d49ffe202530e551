package io.inkgate.api.display;

/** The topics and properties of the events that displays post to Event Admin. */
public final class DisplayEvents {
  /** A display appeared, or its status changed. It has {@link #STATUS}. */
  public static final String TOPIC_STATUS = "io/inkgate/display/STATUS";

  /** A display's configuration was deleted. A gateway that only stops does not post this. */
  public static final String TOPIC_REMOVED = "io/inkgate/display/REMOVED";

  /** A display was touched. It has {@link #TOUCH} and {@link #GESTURE}. */
  public static final String TOPIC_TOUCH = "io/inkgate/display/TOUCH";

  /** The display's name; every event has it. */
  public static final String DISPLAY = "display";

  /** A {@link DisplayStatus}. */
  public static final String STATUS = "status";

  /** A {@link Touch}. */
  public static final String TOUCH = "touch";

  /** The gesture as a word for event filters, such as {@code long-press}. */
  public static final String GESTURE = "gesture";

  /** The status or the touch as the JSON object that the command line, HTTP and MQTT all give. */
  public static final String JSON = "json";

  private DisplayEvents() {}
}
