package io.inkgate.api.script;

import io.inkgate.api.InkgateException;
import io.inkgate.api.text.Spelling;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes. */
public final class Bytes {
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");

  private final byte[] bytes;

  private Bytes(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Bytes copyOf(byte[] bytes) {
    return new Bytes(bytes.clone());
  }

  /** The low eight bits of each value. */
  public static Bytes of(int... values) {
    byte[] bytes = new byte[values.length];
    for (int n = 0; n < values.length; n++) {
      bytes[n] = (byte) values[n];
    }
    return new Bytes(bytes);
  }

  /**
   * Reads hex such as {@code 17 17 0A}, {@code 17170a} or {@code 0x17, 0xA}.
   *
   * @throws InkgateException naming the first word that is not hex
   */
  public static Bytes parse(String hex) {
    StringBuilder digits = new StringBuilder();
    for (String word : SEPARATOR.splitAsStream(hex).filter(word -> !word.isEmpty()).toList()) {
      String bare = word.replaceFirst("^0[xX]", "");
      if (!bare.matches("\\p{XDigit}+") || (bare.length() > 1 && bare.length() % 2 == 1)) {
        throw InkgateException.invalid(
            "Expected a byte in hex, such as 1F, not " + Spelling.quote(word) + ".");
      }
      digits.append(bare.length() == 1 ? "0" : "").append(bare);
    }
    return new Bytes(HexFormat.of().parseHex(digits));
  }

  public int length() {
    return bytes.length;
  }

  /** One byte, from 0 to 255. */
  public int get(int index) {
    return bytes[index] & 0xFF;
  }

  public byte[] toArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes run && Arrays.equals(bytes, run.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** Upper-case hex, with a space between bytes. */
  @Override
  public String toString() {
    return HEX.formatHex(bytes);
  }
}
