package io.inkgate.bench;

import io.inkgate.e2e.harness.Build;
import io.inkgate.e2e.harness.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The renderer beside Pillow, in alternating rounds on the same files. */
class RenderBenchmark {
  private static final int ROUNDS = 5;

  @Test
  void rendering(@TempDir Path folder) throws IOException {
    Pillow.run("make", folder);
    List<String> theirs = new ArrayList<>();
    List<String> ours = new ArrayList<>();
    String classes =
        Build.DISTRIBUTION
            + "/bundles/*:"
            + Build.DISTRIBUTION
            + "/lib/*:"
            + Build.ROOT.resolve("bundles/render/target/test-classes");
    for (int round = 0; round < ROUNDS; round++) {
      theirs.add(Pillow.run("time", folder));
      ours.add(
          Result.of(
                  Path.of(System.getProperty("java.home"), "bin", "java"),
                  "@" + Build.DISTRIBUTION.resolve("lib/jvm.options"),
                  "-cp",
                  classes,
                  "io.inkgate.render.RenderTimer",
                  folder)
              .ok()
              .out());
    }
    Figures.atMost(
        "Dither and pack 1360x480 from RGB",
        column(ours, 0),
        column(theirs, 0),
        "ms",
        "Pillow: " + Figures.number(column(theirs, 0)) + " ms");
    Figures.atMost(
        "12-megapixel JPEG (%.1f MB) to a 1360x480 frame"
            .formatted(Files.size(folder.resolve("photo.jpg")) / 1e6),
        column(ours, 1),
        1.5 * column(theirs, 1),
        "ms",
        "Pillow: %s ms, or %s ms with draft(). Ours in a new JVM: %s ms"
            .formatted(
                Figures.number(column(theirs, 1)),
                Figures.number(column(theirs, 2)),
                Figures.number(column(ours, 2))));
  }

  private static double column(List<String> rounds, int index) {
    return Figures.median(
        rounds.stream().map(line -> Double.valueOf(line.strip().split(" ", -1)[index])).toList());
  }
}
