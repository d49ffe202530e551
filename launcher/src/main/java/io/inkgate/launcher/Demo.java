package io.inkgate.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The demo: the files of the distribution's demo/etc/, and for each display among them a Gogo
 * script, demo/NAME.gosh, that gives it something to show.
 */
final class Demo {
  private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
  private static final Pattern DISPLAY_FILE = Pattern.compile("inkgate\\.display-(.+)\\.cfg");
  private static final String GOGO = "org.apache.felix.service.command.";

  private final Path folder;
  private final Home home;

  Demo(Path folder, Home home) {
    this.folder = folder;
    this.home = home;
  }

  /** Adds the files that the home lacks, and returns the names of the displays that are new. */
  List<String> addFiles() throws LaunchException {
    List<String> added = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("etc"))) {
      String[] present = Objects.requireNonNullElse(home.etc().toFile().list(), new String[0]);
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (Stream.of(present).noneMatch(name::equalsIgnoreCase)) {
          Files.copy(file, home.etc().resolve(name));
          Matcher display = DISPLAY_FILE.matcher(name);
          if (display.matches()) {
            added.add(display.group(1));
          }
        }
      }
    } catch (IOException e) {
      throw new LaunchException(
          "cannot copy the demo's files to %s (%s). Make that folder writable."
              .formatted(home.etc(), e.getMessage()),
          e);
    }
    return added;
  }

  /** Runs a display's script in the background. */
  void show(BundleContext context, String display) {
    Runnable script =
        () -> {
          try {
            execute(context, Files.readString(folder.resolve(display + ".gosh")));
          } catch (Exception e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
            LOG.warn("The demo cannot fill {}: {}", display, String.valueOf(cause));
          }
        };
    new Thread(script, "inkgate-demo-" + display).start();
  }

  /** By reflection, since Gogo's classes are in a bundle. */
  private void execute(BundleContext context, String script) throws Exception {
    ServiceReference<?> gogo = context.getAllServiceReferences(GOGO + "CommandProcessor", null)[0];
    Class<?> processorType = gogo.getBundle().loadClass(GOGO + "CommandProcessor");
    Class<?> sessionType = gogo.getBundle().loadClass(GOGO + "CommandSession");
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (AutoCloseable session =
        (AutoCloseable)
            processorType
                .getMethod(
                    "createSession", InputStream.class, OutputStream.class, OutputStream.class)
                .invoke(
                    context.getService(gogo), InputStream.nullInputStream(), nowhere, nowhere)) {
      sessionType.getMethod("currentDir", Path.class).invoke(session, folder);
      sessionType.getMethod("execute", CharSequence.class).invoke(session, script);
    }
  }
}
