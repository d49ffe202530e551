package io.inkgate.core.care;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** The source of time. Tests pass their own. */
@FunctionalInterface
public interface Clock {
  Moment now();

  /** On Linux, {@link System#nanoTime} counts from the boot that the kernel's boot id names. */
  static Clock system() {
    try {
      String boot = Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip();
      return () -> new Moment(boot, Duration.ofNanos(System.nanoTime()), Instant.now());
    } catch (IOException notLinux) {
      String run = UUID.randomUUID().toString();
      long start = System.nanoTime();
      return () -> new Moment(run, Duration.ofNanos(System.nanoTime() - start), Instant.now());
    }
  }
}
