package org.otolith.language;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.language.Dialect.Feature;
import org.otolith.language.Token.Kind;

/** Cuts text into tokens. */
final class Lexer {
  private static final char TYPESET_MINUS = '\u2212';
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*+");
  private static final Pattern HYPHENATED_CALL =
      Pattern.compile("\\p{L}\\w*+-(\\p{L}++)(?=[\\s\\p{Z}]*+\\()");

  private final Dialect dialect;
  private final Location origin;
  private final String text;
  private int position;
  private int line;
  private int lineStart;
  private int openBrackets;

  /** Whether the last token could be the last of a statement. */
  private boolean mayEndLine;

  Lexer(Dialect dialect, Location origin, String text) {
    this.dialect = dialect;
    this.origin = origin;
    this.text = dialect.has(Feature.TYPESET_MINUS) ? text.replace(TYPESET_MINUS, '-') : text;
    line = origin.line();
  }

  Token next() {
    skipBlanks();
    Token token = read();
    mayEndLine = dialect.has(Feature.LINE_ENDS) && completesLine(token);
    return token;
  }

  private boolean completesLine(Token token) {
    boolean closes = token.is(")") || token.is("]");
    if (token.is("(") || token.is("[")) {
      openBrackets++;
    } else if (closes && openBrackets > 0) {
      openBrackets--;
    }
    boolean isOperand = token.kind() != Kind.SYMBOL && token.kind() != Kind.LINE_END;
    return openBrackets == 0 && (closes || isOperand);
  }

  private Token read() {
    char first = at(position);
    if (position == text.length()) {
      return token(Kind.END, position);
    }
    if (isLineBreak(first)) {
      return token(Kind.LINE_END, position);
    }
    if (isDigit(first) || (first == '.' && isDigit(at(position + 1)))) {
      return number();
    }
    int start = position;
    position = dialect.has(Feature.R_WORDS) ? endOfRName() : endOfName();
    if (position > start) {
      return token(Kind.NAME, start);
    }
    boolean isQuote = first == '"' || first == '\'' || first == '`';
    return isQuote && dialect.has(Feature.QUOTES) ? quoted(first) : symbol();
  }

  private int endOfRName() {
    int end = position;
    if (Character.isLetter(at(end)) || at(end) == '.') {
      while (isPartOfRName(at(end))) {
        end++;
      }
    }
    return end;
  }

  /**
   * {@code a-log(b)} is a subtraction. Any other pair of words before a bracket is one name, so
   * that a misspelt {@code log-normal(0, 1)} is reported whole.
   */
  private int endOfName() {
    if (dialect.has(Feature.HYPHENATED_CALLS)) {
      Matcher call = HYPHENATED_CALL.matcher(text).region(position, text.length());
      if (call.lookingAt()
          && (dialect.functions().contains(call.group())
              || !dialect.functions().contains(call.group(1)))) {
        return call.end();
      }
    }
    Matcher name = NAME.matcher(text).region(position, text.length());
    return name.lookingAt() ? name.end() : position;
  }

  private Token symbol() {
    int start = position;
    for (String symbol : dialect.symbols()) {
      if (text.startsWith(symbol, start)) {
        position += symbol.length();
        return new Token(Kind.SYMBOL, symbol, line, column(start));
      }
    }
    int character = text.codePointAt(start);
    throw error(
        "unexpected character " + Names.quote(Character.toString(character)) + hint(character));
  }

  private String hint(int character) {
    return switch (character) {
      case '&' -> hintAt("&&", "; write && for 'and'");
      case '|' -> hintAt("||", "; write || for 'or'");
      case '%' ->
          hintAt("%*%", "; %*% is the only such operator (for a %% b write a - b * trunc(a / b))");
      case TYPESET_MINUS, 0x2013, 0x2014 ->
          "; this dash comes from a typeset page, so retype it as -";
      case 0x223c, 0x02dc ->
          hintAt("~", "; this tilde comes from a typeset page, so retype it as ~");
      default -> "";
    };
  }

  private String hintAt(String symbol, String hint) {
    return dialect.symbols().contains(symbol) ? hint : "";
  }

  private Token number() {
    int start = position;
    skipDigits();
    if (at(position) == '.') {
      position++;
      skipDigits();
    }
    if (at(position) == 'e' || at(position) == 'E') {
      int digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
      if (isDigit(at(digits))) {
        position = digits;
        skipDigits();
      }
    }
    boolean suffixed =
        at(position) == 'L' && !isPartOfRName(at(position + 1)) && dialect.has(Feature.R_WORDS);
    Token token = token(suffixed ? Kind.INTEGER : Kind.NUMBER, start);
    if (suffixed) {
      position++;
    }
    return token;
  }

  private Token quoted(char quote) {
    int start = position++;
    while (at(position) != quote) {
      if (position >= text.length() || at(position) == '\n') {
        position = start;
        throw error("this quotation mark is never closed");
      }
      position += at(position) == '\\' ? 2 : 1;
    }
    return new Token(Kind.QUOTED, text.substring(start + 1, position++), line, column(start));
  }

  private void skipBlanks() {
    while (position < text.length()) {
      char next = at(position);
      if (next == '#' && dialect.has(Feature.LINE_COMMENTS)) {
        while (position < text.length() && !isLineBreak(at(position))) {
          position++;
        }
      } else if (next == '/' && at(position + 1) == '*' && dialect.has(Feature.BLOCK_COMMENTS)) {
        skipBlockComment();
      } else if (mayEndLine && isLineBreak(next)) {
        return;
      } else if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
        advance();
      } else {
        return;
      }
    }
  }

  private void skipBlockComment() {
    int end = text.indexOf("*/", position + 2);
    if (end < 0) {
      throw error("this comment is never closed; end it with */");
    }
    while (position < end + 2) {
      advance();
    }
  }

  private void advance() {
    char passed = at(position++);
    if (passed == '\n' || (passed == '\r' && at(position) != '\n')) {
      line++;
      lineStart = position;
    }
  }

  private void skipDigits() {
    while (isDigit(at(position))) {
      position++;
    }
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private int column(int index) {
    return origin.column() + index - lineStart;
  }

  private Token token(Kind kind, int start) {
    return new Token(kind, text.substring(start, position), line, column(start));
  }

  private InputException error(String message) {
    return new InputException(new Location(origin.file(), line, column(position)), message);
  }

  private static boolean isLineBreak(char character) {
    return character == '\n' || character == '\r';
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isPartOfRName(char character) {
    return Character.isLetterOrDigit(character) || character == '.' || character == '_';
  }
}
