package io.inkgate.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A shell loop that runs a gateway each time it is asked to. On the rig it is the one command, so
 * the panels keep their state from one run to the next.
 */
final class Supervisor {
  private static final String LOOP =
      """
      while read -r _; do
        "$@" </dev/null >>console.log 2>&1 &
        echo $! >pid.new && mv pid.new pid
        wait $!
        echo $? >status.new && mv status.new status
      done
      """;

  private final Path folder;
  private final Process shell;
  private final Thread reaper = new Thread(this::destroyAll);

  Supervisor(
      Path folder, List<String> wrapper, List<String> command, Map<String, String> environment) {
    this.folder = folder;
    List<String> words = new ArrayList<>(wrapper);
    words.addAll(List.of("sh", "-c", LOOP, "sh"));
    words.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("supervisor.log").toFile());
    builder.environment().putAll(environment);
    shell = Unchecked.get(builder::start);
    Runtime.getRuntime().addShutdownHook(reaper);
  }

  void launch() {
    Unchecked.run(
        () -> {
          Files.deleteIfExists(folder.resolve("pid"));
          Files.deleteIfExists(folder.resolve("status"));
          Writer requests = shell.outputWriter(UTF_8);
          requests.write("\n");
          requests.flush();
        });
    Waiting.patiently().until(() -> !shell.isAlive() || Files.exists(folder.resolve("pid")));
    assertThat(shell.isAlive()).as(Result.text(folder.resolve("supervisor.log"))).isTrue();
  }

  long pid() {
    return Long.parseLong(Result.text(folder.resolve("pid")).strip());
  }

  boolean hasEnded() {
    return Files.exists(folder.resolve("status"));
  }

  int awaitEnd() {
    Waiting.patiently().until(this::hasEnded);
    return Integer.parseInt(Result.text(folder.resolve("status")).strip());
  }

  String output() {
    return Result.text(folder.resolve("console.log"));
  }

  void close() {
    destroyAll();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }

  private void destroyAll() {
    List<ProcessHandle> descendants = shell.descendants().toList();
    descendants.stream()
        .filter(one -> one.children().findAny().isEmpty())
        .forEach(ProcessHandle::destroyForcibly);
    Unchecked.run(
        () -> {
          shell.getOutputStream().close();
          if (!shell.waitFor(10, TimeUnit.SECONDS)) {
            descendants.forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
          }
        });
  }
}
