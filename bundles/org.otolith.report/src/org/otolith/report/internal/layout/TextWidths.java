package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.List;

/** Estimates the width of sans-serif text from a table, since loading fonts takes a second. */
final class TextWidths {

  /** Helvetica's advances in ninths of an em, from the space to the tilde. */
  private static final String NINTHS =
      "333558623345333355555555553355559666665763465767"
          + "67665668665333453554553552242755553435464443235";

  /** Allows for systems whose sans-serif font is wider than Helvetica. */
  private static final double SLACK = 1.12;

  private static final int FIRST_WIDE_CHARACTER = 0x2E80;

  private TextWidths() {}

  static double of(String text, double size) {
    int ninths = 0;
    for (int i = 0; i < text.length(); i++) {
      int index = text.charAt(i) - ' ';
      if (index >= 0 && index < NINTHS.length()) {
        ninths += NINTHS.charAt(index) - '0';
      } else {
        ninths += text.charAt(i) >= FIRST_WIDE_CHARACTER ? 9 : 5;
      }
    }
    return ninths * size * SLACK / 9;
  }

  static double widest(List<String> texts, double size) {
    double widest = 0;
    for (String text : texts) {
      widest = Math.max(widest, of(text, size));
    }
    return widest;
  }

  /** Cuts the middle out of a text that is too long: names tend to differ at their ends. */
  static String shortened(String text, double size, double room) {
    int length = text.codePointCount(0, text.length());
    String result = text;
    for (int kept = Math.min(length - 1, (int) room); kept > 1 && of(result, size) > room; kept--) {
      result =
          text.substring(0, text.offsetByCodePoints(0, (kept + 1) / 2))
              + "…"
              + text.substring(text.offsetByCodePoints(0, length - kept / 2));
    }
    return result;
  }

  /** Breaks a text at spaces into lines that fit. */
  static List<String> wrapped(String text, double size, double room) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split(" ", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (!line.isEmpty() && of(longer, size) > room) {
        lines.add(line);
        longer = word;
      }
      line = longer;
    }
    lines.add(line);
    return lines;
  }
}
