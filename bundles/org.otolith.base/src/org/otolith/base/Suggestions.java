package org.otolith.base;

import java.util.Collection;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Suggestions {
  private static final int LONGEST_WORD = 200;

  private Suggestions() {}

  /**
   * The end of a message: {@code "; did you mean 'year'?"}, or nothing if no candidate is close.
   */
  public static String didYouMean(String word, Collection<String> candidates) {
    Optional<String> match = closest(word, candidates);
    return match.isPresent() ? "; did you mean " + Names.quote(match.get()) + "?" : "";
  }

  /** The candidate that is fewest slips of the finger away, if one is close enough. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    String typed = Names.key(word);
    Optional<String> best = Optional.empty();
    if (typed.length() > LONGEST_WORD) {
      return best;
    }
    int fewest = Math.max(1, typed.length() / 3) + 1;
    for (String candidate : candidates) {
      String key = Names.key(candidate);
      if (Math.abs(key.length() - typed.length()) < fewest) {
        int edits = edits(typed, key);
        if (edits < fewest && edits < Math.max(typed.length(), key.length())) {
          fewest = edits;
          best = Optional.of(candidate);
        }
      }
    }
    return best;
  }

  /** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        cost[i][j] = i == 0 || j == 0 ? i + j : cheapestStep(cost, from, to, i, j);
      }
    }
    return cost[from.length()][to.length()];
  }

  private static int cheapestStep(int[][] cost, String from, String to, int i, int j) {
    int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
    int best = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
    boolean swapped =
        i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1);
    return swapped ? Math.min(best, cost[i - 2][j - 2] + 1) : best;
  }
}
