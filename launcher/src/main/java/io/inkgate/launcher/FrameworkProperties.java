package io.inkgate.launcher;

import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.Constants;

/** How Felix and its services are set up. A system property of the same name wins. */
final class FrameworkProperties {
  private FrameworkProperties() {}

  static Map<String, String> of(Home home) {
    Map<String, String> properties = new HashMap<>();
    properties.put("inkgate.home", home.root().toString());
    properties.put(Constants.FRAMEWORK_STORAGE, home.bundleCache().toString());
    properties.put(Constants.FRAMEWORK_BEGINNING_STARTLEVEL, "" + ShippedBundles.CORE_LEVEL);
    properties.put("felix.startlevel.bundle", "" + ShippedBundles.PART_LEVEL);
    // A new jar is tried beside the one that works, even if it has the same version.
    properties.put(Constants.FRAMEWORK_BSNVERSION, Constants.FRAMEWORK_BSNVERSION_MULTIPLE);
    // As a bundle, slf4j 2 would need a ServiceLoader mediator.
    properties.put(
        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
        "org.slf4j;org.slf4j.spi;org.slf4j.event;org.slf4j.helpers;version=2.0.20,"
            + "org.slf4j;org.slf4j.helpers;version=1.7.36");
    // Errors arrive as framework events; the home has a lock of its own.
    properties.put("felix.log.level", "0");
    properties.put("felix.cache.locking", "false");

    // etc/ is the only copy of the configuration, so no stale one can drive a pin.
    properties.put("felix.cm.pm", "memory");

    // The deploy bundle sets up the watchers of etc/ and deploy/. File Install insists on one of
    // its
    // own, which is given nothing to do. It fills in the home after splitting the value at commas.
    properties.put("felix.fileinstall.dir", "${inkgate.home}/data/tmp");
    properties.put("felix.fileinstall.filter", "none");
    properties.put("felix.fileinstall.subdir.mode", "skip");
    properties.put("felix.fileinstall.disableNio2", "true");
    properties.put("felix.fileinstall.poll", "" + Integer.MAX_VALUE);
    properties.put("felix.fileinstall.noInitialDelay", "true");
    properties.put("felix.fileinstall.enableConfigSave", "false");
    properties.put("felix.fileinstall.tmpdir", "${inkgate.home}/data/tmp");
    properties.put("felix.fileinstall.log.level", "1");

    // Gogo's console would stop the framework at the end of standard input.
    properties.put("gosh.args", "--nointeractive");
    properties.put("org.apache.felix.http.require.config", "true");
    properties.put("org.apache.felix.eventadmin.ThreadPoolSize", "2");

    properties.replaceAll(System::getProperty);
    return properties;
  }
}
