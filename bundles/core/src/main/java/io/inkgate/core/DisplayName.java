package io.inkgate.core;

import io.inkgate.api.display.Gateway;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names of displays, which also name files, topics and routes. */
final class DisplayName {
  static final String RULE =
      "A display's name is up to 64 letters, digits, dots, hyphens and underscores, and starts with a letter or a digit.";

  private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");

  private DisplayName() {}

  static String normal(String typed) {
    return typed.strip().toLowerCase(Locale.ROOT);
  }

  static boolean isValid(String name) {
    return VALID.matcher(name).matches();
  }

  /** A valid name under which a display with a wrong one can be listed as failed. */
  static String standIn(String name) {
    String safe = name.replaceAll("[^a-z0-9._-]", "-").replaceFirst("^[._-]*", "");
    return safe.isEmpty() ? "unnamed" : safe.substring(0, Math.min(safe.length(), 64));
  }

  /** The name in a configuration's id, {@code inkgate.display~NAME}. */
  static String ofPid(String pid) {
    return normal(pid.substring(Math.min(pid.length(), Gateway.DISPLAY_FACTORY.length() + 1)));
  }
}
