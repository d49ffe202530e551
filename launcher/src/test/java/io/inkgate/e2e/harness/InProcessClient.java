package io.inkgate.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The distribution's own command line, loaded into this JVM to spare each command a JVM start. */
final class InProcessClient {
  private static final Method RUN = Unchecked.get(InProcessClient::load);

  private InProcessClient() {}

  private static Method load() throws Exception {
    List<URL> jars = new ArrayList<>();
    try (DirectoryStream<Path> bundles =
        Files.newDirectoryStream(
            Build.DISTRIBUTION.resolve("bundles"), "*{inkgate.shell,gogo.runtime}-*")) {
      for (Path jar : bundles) {
        jars.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())
        .loadClass("io.inkgate.shell.client.Client")
        .getMethod(
            "run",
            Path.class,
            Path.class,
            List.class,
            InputStream.class,
            PrintStream.class,
            PrintStream.class);
  }

  static int run(
      Path home, Path folder, List<String> words, byte[] in, OutputStream out, OutputStream err) {
    return Unchecked.get(
        () ->
            (int)
                RUN.invoke(
                    null,
                    home,
                    folder,
                    words,
                    new ByteArrayInputStream(in),
                    new PrintStream(out, true, UTF_8),
                    new PrintStream(err, true, UTF_8)));
  }
}
