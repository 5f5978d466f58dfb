package org.otolith.report.internal.export;

/** Keeps the user's text from being read as HTML or XML. */
public final class Markup {

  private Markup() {}

  /** Text that is safe as an element's content or within an attribute's double quotes. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length() + 8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        default -> safe.append(c < ' ' && c != '\n' || c >= 0xFFFE ? ' ' : c);
      }
    }
    return safe.toString();
  }
}
