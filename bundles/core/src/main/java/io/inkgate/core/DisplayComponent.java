package io.inkgate.core;

import io.inkgate.api.display.Display;
import io.inkgate.api.display.Gateway;
import io.inkgate.api.text.Settings;
import io.inkgate.api.text.Spelling;
import io.inkgate.core.display.ManagedDisplay;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;

/** Runs one display for each configuration, and registers it under its name. */
@Component(
    configurationPid = Gateway.DISPLAY_FACTORY,
    configurationPolicy = ConfigurationPolicy.REQUIRE,
    service = {})
@Designate(ocd = DisplayDescription.class, factory = true)
public final class DisplayComponent {
  private final Displays displays;
  private final String typedName;
  private final ManagedDisplay display;
  private final ServiceRegistration<Display> registration;

  @Activate
  public DisplayComponent(
      BundleContext context, Map<String, Object> configuration, @Reference Displays displays) {
    this.displays = displays;
    typedName = DisplayName.ofPid(String.valueOf(configuration.get(Constants.SERVICE_PID)));
    String name = DisplayName.standIn(typedName);
    display = displays.start(name, checked(typedName, configuration));
    registration =
        context.registerService(
            Display.class, display, FrameworkUtil.asDictionary(Map.of(Display.NAME, name)));
  }

  @Modified
  void modified(Map<String, Object> configuration) {
    display.reconfigure(checked(typedName, configuration));
  }

  @Deactivate
  void close(int reason) {
    registration.unregister();
    displays.stop(display, reason == ComponentConstants.DEACTIVATION_REASON_CONFIGURATION_DELETED);
  }

  private static Map<String, ?> checked(String name, Map<String, Object> configuration) {
    if (DisplayName.isValid(name)) {
      return Map.copyOf(configuration);
    }
    Object file = configuration.getOrDefault(Settings.SOURCE, Spelling.quote(name));
    return Map.of(Settings.PROBLEM, file + ": " + DisplayName.RULE + " Rename the file.");
  }
}
