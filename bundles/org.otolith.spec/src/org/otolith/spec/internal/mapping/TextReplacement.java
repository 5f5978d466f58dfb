package org.otolith.spec.internal.mapping;

/** The shortest single replacement that turns one text into another. */
public record TextReplacement(int offset, int length, String replacement) {

  /** Compares two texts. */
  public static TextReplacement between(String before, String after) {
    int shorter = Math.min(before.length(), after.length());
    int head = 0;
    while (head < shorter && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    return new TextReplacement(
        head, before.length() - head - tail, after.substring(head, after.length() - tail));
  }
}
