package io.inkgate.api.driver;

/** What all plug-in services have in common. */
public final class Plugins {
  /**
   * Service property: the keys of a display's file that a controller, transport, sensor or touch
   * controller reads. A key that no part names is reported as misspelt. {@code name.*} stands for
   * every key with that prefix.
   */
  public static final String KEYS = "inkgate.keys";

  private Plugins() {}
}
