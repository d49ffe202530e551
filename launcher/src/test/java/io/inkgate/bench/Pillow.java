package io.inkgate.bench;

import io.inkgate.e2e.harness.Result;
import io.inkgate.e2e.harness.Unchecked;
import java.nio.file.Path;

/** Debian's python3-pil: the peer for rendering, and the maker of the test photo. */
final class Pillow {
  private static final String PYTHON = System.getProperty("python", "/usr/bin/python3");

  private Pillow() {}

  /** Runs a verb of pillow_peer.py, and returns what it prints. */
  static String run(String verb, Path folder) {
    Path script = Unchecked.get(() -> Path.of(Pillow.class.getResource("pillow_peer.py").toURI()));
    return Result.of(PYTHON, script, verb, folder).ok().out();
  }
}
