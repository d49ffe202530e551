package io.inkgate.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each line that is printed into a log entry. */
final class LoggedStream extends OutputStream {
  private static final int LONGEST_LINE = 4000;

  private final Logger logger;
  private final BiConsumer<Logger, String> level;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  LoggedStream(String name, BiConsumer<Logger, String> level) {
    this.logger = LoggerFactory.getLogger(name);
    this.level = level;
  }

  @Override
  public synchronized void write(int next) {
    if (next != '\n') {
      line.write(next);
    }
    if (line.size() > 0 && (next == '\n' || line.size() >= LONGEST_LINE)) {
      String text = line.toString(UTF_8);
      line.reset();
      level.accept(logger, text);
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int n = offset; n < offset + length; n++) {
      write(bytes[n]);
    }
  }
}
