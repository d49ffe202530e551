package io.inkgate.render.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inkgate.api.InkgateException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/** Reads {@code data:} URIs (RFC 2397). */
public final class DataUri {
  private DataUri() {}

  public static boolean isOne(String uri) {
    return uri.regionMatches(true, 0, "data:", 0, 5);
  }

  public static ByteBuffer decode(String uri) {
    int comma = uri.indexOf(',');
    if (comma < 0) {
      throw InkgateException.invalid("The data: URI has no comma before its data.");
    }
    byte[] data = unescaped(uri.substring(comma + 1).getBytes(UTF_8));
    if (!uri.substring(0, comma).toLowerCase(Locale.ROOT).contains(";base64")) {
      return ByteBuffer.wrap(data);
    }
    try {
      return ByteBuffer.wrap(Base64.getMimeDecoder().decode(data));
    } catch (IllegalArgumentException e) {
      throw InkgateException.invalid("The data: URI is not valid base64. Encode the file again.");
    }
  }

  /** Unlike URLDecoder, it keeps bytes that are no text, a plus sign and a lone percent sign. */
  private static byte[] unescaped(byte[] text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length);
    int at = 0;
    while (at < text.length) {
      boolean escape =
          text[at] == '%'
              && at + 2 < text.length
              && HexFormat.isHexDigit(text[at + 1] & 0xFF)
              && HexFormat.isHexDigit(text[at + 2] & 0xFF);
      bytes.write(
          escape
              ? HexFormat.fromHexDigit(text[at + 1]) << 4 | HexFormat.fromHexDigit(text[at + 2])
              : text[at]);
      at += escape ? 3 : 1;
    }
    return bytes.toByteArray();
  }
}
