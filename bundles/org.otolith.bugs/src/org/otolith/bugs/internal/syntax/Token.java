package org.otolith.bugs.internal.syntax;

import org.otolith.base.Names;

/** One word of a model or data file. */
public record Token(Kind kind, String text, int line, int column) {
  /** What a token is. */
  public enum Kind {
    NAME,
    NUMBER,
    /** A number with R's suffix L. */
    INTEGER,
    QUOTED,
    SYMBOL,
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
    return kind == Kind.END ? "the end of the file" : Names.quote(text);
  }
}
