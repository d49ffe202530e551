package io.inkgate.api.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inkgate.api.InkgateException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text files as editors save them. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. Lines end in LF.
   *
   * @param source what to call the file in a message
   * @throws InkgateException naming the line, if the file is in another encoding or is not text
   */
  public static String decode(String source, ByteBuffer file) {
    ByteBuffer bytes = file.slice();
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.remaining());
    boolean undecodable = charset.newDecoder().decode(bytes, chars, true).isError();
    String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf('\0') >= 0) {
      throw InkgateException.invalid(source + " is not a text file. Save it as UTF-8 text.");
    }
    if (undecodable) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw InkgateException.invalid(
          source
              + ", line "
              + line
              + ": this is not "
              + charset
              + " text. Save the file as UTF-8.");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start);
  }

  private static Charset charsetOf(ByteBuffer bytes) {
    if (bytes.remaining() < 2) {
      return UTF_8;
    }
    int first = bytes.get(0) & 0xFF;
    int second = bytes.get(1) & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
