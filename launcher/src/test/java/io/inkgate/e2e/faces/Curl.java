package io.inkgate.e2e.faces;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The real curl, aimed at one gateway. */
record Curl(Path folder, String base) {
  /** An answer. Its status is 0 if there was none. */
  record Answer(int status, String type, Path body) {
    String text() {
      try {
        return Files.readString(body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    JsonElement json() {
      return JsonParser.parseString(text());
    }

    String field(String name) {
      JsonElement value = json().getAsJsonObject().get(name);
      assertThat(value).as("%s in %s", name, text()).isNotNull();
      return value.isJsonNull() ? null : value.getAsString();
    }

    Answer is(int expected) {
      assertThat(status).as(this::text).isEqualTo(expected);
      if (status >= 400) {
        assertThat(type).isEqualTo("application/problem+json");
      }
      return this;
    }
  }

  /** A request under way. */
  record Call(Process process, Path summary, Path body) {
    Answer answer() {
      Tools.exitOf(process);
      try {
        String[] words = Files.readString(summary).split(" ", 2);
        return new Answer(Integer.parseInt(words[0]), words[1], body);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String soFar() {
      return new Answer(0, "", body).text();
    }
  }

  Answer ask(String path, Object... options) {
    return start(path, options).answer();
  }

  Call start(String path, Object... options) {
    try {
      Path body = Files.createTempFile(folder, "body", "");
      Path summary = Files.createTempFile(folder, "summary", "");
      List<String> command = new ArrayList<>(List.of("curl", "-qsN", "--noproxy", "*"));
      command.addAll(List.of("-o", body.toString(), "-w", "%{http_code} %{content_type}"));
      Stream.of(options).map(String::valueOf).forEach(command::add);
      command.add(base + path);
      return new Call(
          new ProcessBuilder(command).redirectOutput(summary.toFile()).start(), summary, body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
