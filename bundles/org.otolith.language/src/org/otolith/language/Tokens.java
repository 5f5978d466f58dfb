package org.otolith.language;

import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.language.Token.Kind;

/** A parser's place in a text, with two tokens of look-ahead and a limit on nesting. */
public final class Tokens {
  private final Dialect dialect;
  private final String file;
  private final Lexer lexer;
  private Token current;
  private Token following;
  private int depth;

  /** Starts at the beginning of a text, whose file is named in errors. */
  public Tokens(Dialect dialect, String file, String text) {
    this(dialect, new Location(file, 1, 1), text);
  }

  /**
   * Starts at the beginning of a block of text within a file, as in a specification.
   *
   * @param origin where the block starts; each of its lines starts in that column
   */
  public Tokens(Dialect dialect, Location origin, String text) {
    this.dialect = dialect;
    file = origin.file();
    lexer = new Lexer(dialect, origin, text);
    current = lexer.next();
    following = lexer.next();
  }

  Dialect dialect() {
    return dialect;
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

  /** Whether a name and an opening round bracket are next. */
  public boolean atCall() {
    return current.kind() == Kind.NAME && following.is("(");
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
      String line = opening.line() == current.line() ? "" : " of line " + opening.line();
      throw expected("'" + closing + "' to close the " + opening + line);
    }
    ascend();
  }

  /** Goes one level deeper, within the limit. */
  void descend() {
    if (++depth > dialect.deepestNesting()) {
      throw error(
          "this is nested more than " + dialect.deepestNesting() + " deep; break it into parts");
    }
  }

  /** Comes back from {@link #descend}. */
  void ascend() {
    depth--;
  }

  /** Where the next token is. */
  public Location location() {
    return new Location(file, current.line(), current.column());
  }

  /** An error that sets what should come next against what does. */
  public InputException expected(String what) {
    String found = atEnd() ? "the end of " + dialect.textName() : current.toString();
    return error("expected " + what + ", but found " + found);
  }

  /** An error at the next token. */
  public InputException error(String message) {
    return new InputException(location(), message);
  }
}
