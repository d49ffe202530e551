package io.inkgate.launcher;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.startlevel.FrameworkStartLevel;
import org.osgi.service.condition.Condition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded Felix, from start to stop. */
final class Container {
  private static final Logger LOG = LoggerFactory.getLogger(Container.class);

  /** Longer than the slowest refresh: core lets running ones end. */
  private static final Duration STOP_DEADLINE = Duration.ofMinutes(5);

  /** For the other bundles, once core has put the panels to sleep. */
  private static final Duration PARTS_DEADLINE = Duration.ofSeconds(15);

  private static final Duration STOP_POLL = Duration.ofSeconds(1);

  private final Home home;
  private final Path bundles;
  private final Framework felix;

  Container(Home home, Path bundles) {
    this.home = home;
    this.bundles = bundles;
    System.getProperties().putIfAbsent("jna.tmpdir", home.scratch().toString());
    felix = new FrameworkFactory().newFramework(FrameworkProperties.of(home));
  }

  /** Returns once the home's files are applied and the command socket is open. */
  synchronized BundleContext start() throws LaunchException, InterruptedException {
    ShippedBundles shipped = ShippedBundles.in(bundles);
    try {
      // A start may have been killed while the cache was set aside.
      putCacheBack();
      try {
        load(shipped);
      } catch (BundleException | IOException | RuntimeException e) {
        loadAfresh(shipped);
        LOG.warn("The bundle cache was damaged ({}), and is made anew.", e.getMessage());
      }
      felix.start();
    } catch (BundleException | IOException e) {
      throw new LaunchException(
          "cannot start: %s. Check that %s is writable and has space, and that the jars in %s are whole."
              .formatted(e.getMessage(), home.data(), bundles),
          e);
    }
    // The components that wait for these are activated before each call returns.
    announce("inkgate.bundles.started");
    announce("inkgate.ready");
    LOG.info(
        "Inkgate {} is ready on {}",
        Container.class.getPackage().getImplementationVersion(),
        home.root());
    return felix.getBundleContext();
  }

  private void load(ShippedBundles shipped) throws BundleException, IOException {
    felix.init();
    BundleContext context = felix.getBundleContext();
    context.addFrameworkListener(Container::report);
    dropUnreadableCacheEntries(context);
    shipped.installInto(context);
  }

  /** The cache is to blame only if a new one works: a bad jar or a full disk fails both. */
  private void loadAfresh(ShippedBundles shipped)
      throws BundleException, IOException, InterruptedException {
    unload();
    if (!Files.exists(home.bundleCache())) {
      Files.createDirectory(home.bundleCache());
    }
    Files.move(home.bundleCache(), home.cacheAside());
    try {
      load(shipped);
    } catch (BundleException | IOException | RuntimeException e) {
      unload();
      putCacheBack();
      throw e;
    }
    // Moved first, so that half of it is never put back.
    Home.deleteTree(Files.move(home.cacheAside(), home.scratch().resolve("cache")));
  }

  private void unload() throws BundleException, InterruptedException {
    felix.stop();
    felix.waitForStop(STOP_DEADLINE.toMillis());
  }

  private void putCacheBack() throws IOException {
    if (Files.exists(home.cacheAside())) {
      Home.deleteTree(home.bundleCache());
      Files.move(home.cacheAside(), home.bundleCache());
    }
  }

  /** Felix skips an entry that it cannot load, but would try it again at every start. */
  private void dropUnreadableCacheEntries(BundleContext context) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(home.bundleCache(), "bundle*")) {
      for (Path entry : entries) {
        String id = entry.getFileName().toString().substring("bundle".length());
        if (id.matches("\\d{1,18}") && context.getBundle(Long.parseLong(id)) == null) {
          Home.deleteTree(entry);
        }
      }
    }
  }

  private static void report(FrameworkEvent event) {
    if (event.getType() == FrameworkEvent.ERROR) {
      LOG.error("{}: {}", event.getBundle(), String.valueOf(event.getThrowable()));
      LOG.debug("Its cause", event.getThrowable());
    }
  }

  private void announce(String condition) {
    felix
        .getBundleContext()
        .registerService(
            Condition.class,
            Condition.INSTANCE,
            FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, condition)));
  }

  void awaitStop() throws InterruptedException {
    felix.waitForStop(0);
  }

  /** Whether everything stopped in time. A start that is under way ends first. */
  synchronized boolean stop() {
    try {
      LOG.info("Stopping. Refreshes that are running end first.");
      felix.stop();
      FrameworkStartLevel levels = felix.adapt(FrameworkStartLevel.class);
      long end = System.nanoTime() + STOP_DEADLINE.toNanos();
      while (levels.getStartLevel() >= ShippedBundles.CORE_LEVEL && end - System.nanoTime() > 0) {
        if (stopsWithin(STOP_POLL)) {
          break;
        }
      }
      if (stopsWithin(PARTS_DEADLINE)) {
        LOG.info("Stopped");
        return true;
      }
      LOG.error("A bundle does not stop, so the gateway ends without it.");
    } catch (BundleException | InterruptedException e) {
      LOG.error("Cannot stop cleanly", e);
    }
    return false;
  }

  private boolean stopsWithin(Duration time) throws InterruptedException {
    return felix.waitForStop(time.toMillis()).getType() != FrameworkEvent.WAIT_TIMEDOUT;
  }
}
