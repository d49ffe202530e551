package io.inkgate.api.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a person meant to type. Letter case never counts. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 80;

  private Spelling() {}

  /** A constant as people write it: {@code FLOYD_STEINBERG} is {@code floyd-steinberg}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The known word that is nearest, however far. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    return known.stream()
        .min(
            Comparator.<String>comparingInt(word -> distance(typed, word))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** A sentence that offers the nearest known word, led by a space; empty if none is known. */
  public static String suggestion(String typed, Collection<String> known) {
    return nearest(typed, known).map(word -> " Did you mean '" + word + "'?").orElse("");
  }

  /** How many letters must be added, dropped, replaced or swapped to turn one into the other. */
  public static int distance(String one, String other) {
    String a = shortened(one).toLowerCase(Locale.ROOT);
    String b = shortened(other).toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** A user's text in quotes, fit for a message or a log: short, and with no control characters. */
  public static String quote(String typed) {
    String shown = shortened(typed).replaceAll("[\\p{Cc}\\u2028\\u2029]", "?");
    return "'" + shown + (typed.length() > LONGEST_COMPARED ? "...'" : "'");
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_COMPARED));
  }
}
