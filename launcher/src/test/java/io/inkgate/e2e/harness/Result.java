package io.inkgate.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How a command ended. */
public record Result(int status, String out, String err) {
  /** Runs a program to its end. */
  public static Result of(Object... command) {
    return of(new ProcessBuilder(words(command)));
  }

  public static Result of(ProcessBuilder command) {
    return Unchecked.get(
        () -> {
          Path out = Files.createTempFile("inkgate-out", null);
          Path err = Files.createTempFile("inkgate-err", null);
          Process process =
              command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
          try {
            process.getOutputStream().close();
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                .as("%s ends", command.command())
                .isTrue();
            return new Result(process.exitValue(), text(out), text(err));
          } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
          }
        });
  }

  static List<String> words(Object... words) {
    return Stream.of(words).map(String::valueOf).toList();
  }

  static String text(Path file) {
    return Unchecked.get(
        () -> Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "");
  }

  /** Asserts success. */
  public Result ok() {
    assertThat(status).as("exit status, after:%n%s%s", out, err).isZero();
    return this;
  }

  /** Asserts a failure without a stack trace, and returns its message. */
  public String failure() {
    assertThat(status).as("exit status, after:%n%s%s", out, err).isNotZero();
    assertThat(err).doesNotContain("\tat ", "internal error");
    return err;
  }

  public JsonObject json() {
    return JsonParser.parseString(ok().out).getAsJsonObject();
  }

  public JsonArray jsonArray() {
    return JsonParser.parseString(ok().out).getAsJsonArray();
  }
}
