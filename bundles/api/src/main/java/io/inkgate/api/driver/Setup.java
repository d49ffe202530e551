package io.inkgate.api.driver;

import io.inkgate.api.panel.Panel;
import io.inkgate.api.text.Settings;

/** A panel as one display uses it. */
public final class Setup {
  private final Panel panel;
  private final Settings settings;

  /**
   * Joins a panel and a display.
   *
   * @param display the display's own settings; empty to check a panel by itself
   */
  public Setup(Panel panel, Settings display) {
    this.panel = panel;
    this.settings = display.over(panel.head());
  }

  /** The panel, without the display's settings. */
  public Panel panel() {
    return panel;
  }

  /** The display's settings, over those of the panel's head. */
  public Settings settings() {
    return settings;
  }
}
