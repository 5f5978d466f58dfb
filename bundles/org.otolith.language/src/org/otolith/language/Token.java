package org.otolith.language;

import org.otolith.base.Names;

/** One word or symbol of a text, with the line and column of its start, counted from 1. */
public record Token(Kind kind, String text, int line, int column) {
  /** What a token is. */
  public enum Kind {
    NAME,
    NUMBER,
    /** A number with R's suffix L. */
    INTEGER,
    /** The text between quotation marks. */
    QUOTED,
    SYMBOL,
    /** The end of a statement's last line, in a dialect whose statements end there. */
    LINE_END,
    END
  }

  /** Whether this is the given symbol or bare word. */
  public boolean is(String word) {
    return kind != Kind.QUOTED && text.equals(word);
  }

  /** Whether this is a number. */
  public boolean isNumber() {
    return kind == Kind.NUMBER || kind == Kind.INTEGER;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case END -> "the end";
      case LINE_END -> "the end of the line";
      default -> Names.quote(text);
    };
  }
}
