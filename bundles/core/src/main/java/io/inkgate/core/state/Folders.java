package io.inkgate.core.state;

import java.nio.file.Path;
import java.util.Objects;
import org.osgi.framework.BundleContext;

/** Where the gateway keeps things: under its own home, or in Karaf's folders. */
public record Folders(Path etc, Path deploy, Path data) {
  public static Folders of(BundleContext context) {
    String home = context.getProperty("inkgate.home");
    if (home != null) {
      return new Folders(Path.of(home, "etc"), Path.of(home, "deploy"), Path.of(home, "data"));
    }
    return new Folders(
        Path.of(property(context, "karaf.etc", "etc")),
        Path.of(property(context, "karaf.base", "."), "deploy"),
        Path.of(property(context, "karaf.data", "data"), "inkgate"));
  }

  private static String property(BundleContext context, String key, String fallback) {
    return Objects.requireNonNullElse(context.getProperty(key), fallback);
  }

  public Path stateOf(String display) {
    return data.resolve("displays").resolve(display);
  }
}
