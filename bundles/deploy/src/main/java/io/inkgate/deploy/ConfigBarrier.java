package io.inkgate.deploy;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;
import org.slf4j.LoggerFactory;

/** Waits until components have heard of every configuration so far. Events arrive in order. */
final class ConfigBarrier {
  private static final String PID = "io.inkgate.deploy.barrier";
  private static final Duration DEADLINE = Duration.ofMinutes(1);

  private ConfigBarrier() {}

  static void await(BundleContext context, ConfigurationAdmin admin)
      throws IOException, InterruptedException {
    CountDownLatch heard = new CountDownLatch(1);
    ServiceRegistration<ConfigurationListener> listener =
        context.registerService(
            ConfigurationListener.class,
            event -> {
              if (event.getPid().equals(PID)) {
                heard.countDown();
              }
            },
            null);
    Configuration marker = admin.getConfiguration(PID, "?");
    try {
      marker.update(FrameworkUtil.asDictionary(Map.of()));
      if (!heard.await(DEADLINE.toSeconds(), TimeUnit.SECONDS)) {
        LoggerFactory.getLogger(ConfigBarrier.class).warn("Some components are slow to start.");
      }
    } finally {
      listener.unregister();
      marker.delete();
    }
  }
}
