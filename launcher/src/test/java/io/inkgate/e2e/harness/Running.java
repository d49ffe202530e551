package io.inkgate.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** A command that has been sent, and may not have ended. */
public final class Running {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final FutureTask<Integer> status;

  Running(Path home, Path folder, List<String> words, byte[] in) {
    status = new FutureTask<>(() -> InProcessClient.run(home, folder, words, in, out, err));
    Thread thread = new Thread(status, "command " + words.get(0));
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits until it has written this to standard error, as {@code touches} does once it watches. */
  public Running awaitNote(String text) {
    Waiting.patiently().untilAsserted(() -> assertThat(err.toString(UTF_8)).contains(text));
    return this;
  }

  public boolean isDone() {
    return status.isDone();
  }

  /** Waits for its end. */
  public Result result() {
    int exit = Unchecked.get(() -> status.get(3, TimeUnit.MINUTES));
    return new Result(exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
