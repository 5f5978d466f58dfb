package org.otolith.bugs.internal.syntax;

import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.bugs.internal.syntax.Token.Kind;

/** A parser's place in a file, with two tokens of look-ahead and a limit on nesting. */
public final class Tokens {
  /** How deep brackets and loops may nest. */
  public static final int DEEPEST_NESTING = 100;

  private final String file;
  private final Lexer lexer;
  private Token current;
  private Token following;
  private int depth;

  /** Starts at the beginning of a text, whose file is named in errors. */
  public Tokens(String file, String text) {
    this.file = file;
    lexer = new Lexer(file, text);
    current = lexer.next();
    following = lexer.next();
  }

  /** The next token, which stays next. */
  public Token peek() {
    return current;
  }

  /** The token after the next. */
  public Token peekSecond() {
    return following;
  }

  /** Whether the whole text has been read. */
  public boolean atEnd() {
    return current.kind() == Kind.END;
  }

  /** Reads one token. */
  public Token take() {
    Token taken = current;
    current = following;
    following = lexer.next();
    return taken;
  }

  /** Reads the given word if it is next. */
  public boolean accept(String word) {
    boolean found = current.is(word);
    if (found) {
      take();
    }
    return found;
  }

  /** Reads a word that must be next, for the purpose that an error will give. */
  public Token expect(String word, String purpose) {
    if (!current.is(word)) {
      throw expected("'" + word + "' " + purpose);
    }
    return take();
  }

  /** Reads an opening bracket, to be matched by {@link #close}. */
  public Token open(String bracket, String purpose) {
    descend();
    return expect(bracket, purpose);
  }

  /** Reads the bracket that matches an opening one. */
  public void close(Token opening) {
    String closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
    if (!accept(closing)) {
      throw expected("'" + closing + "' to close the " + opening + " of line " + opening.line());
    }
    ascend();
  }

  /** Goes one level deeper, within the limit. */
  public void descend() {
    if (++depth > DEEPEST_NESTING) {
      throw error("this is nested more than " + DEEPEST_NESTING + " deep; break it into parts");
    }
  }

  /** Comes back from {@link #descend}. */
  public void ascend() {
    depth--;
  }

  /** Where the next token is. */
  public Location location() {
    return new Location(file, current.line(), current.column());
  }

  /** An error that sets what should come next against what does. */
  public InputException expected(String what) {
    return error("expected " + what + ", but found " + current);
  }

  /** An error at the next token. */
  public InputException error(String message) {
    return new InputException(location(), message);
  }
}
