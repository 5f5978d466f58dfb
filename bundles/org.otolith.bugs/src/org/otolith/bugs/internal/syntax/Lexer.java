package org.otolith.bugs.internal.syntax;

import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.bugs.internal.syntax.Token.Kind;

/** Cuts text into tokens. Models, R dumps and JSON are alike enough to share it. */
final class Lexer {
  private static final List<String> SYMBOLS =
      List.of(
          ",", "(", ")", "[", "]", "<-", "<=", ">=", "==", "!=", "&&", "||", "**", "{", "}", "+",
          "-", "*", "/", "^", ":", ";", "~", "=", "<", ">", "!", "%*%");

  private final String file;
  private final String text;
  private int position;
  private int line = 1;
  private int lineStart;

  Lexer(String file, String text) {
    this.file = file;
    this.text = text;
  }

  Token next() {
    skipBlanks();
    int start = position;
    char first = at(start);
    if (start == text.length()) {
      return token(Kind.END, start);
    }
    if (isDigit(first) || (first == '.' && isDigit(at(start + 1)))) {
      return number();
    }
    if (Character.isLetter(first) || first == '.') {
      while (isNamePart(at(position))) {
        position++;
      }
      return token(Kind.NAME, start);
    }
    return first == '"' || first == '\'' || first == '`' ? quoted(first) : symbol();
  }

  private Token symbol() {
    int start = position;
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, start)) {
        position += symbol.length();
        return new Token(Kind.SYMBOL, symbol, line, start - lineStart + 1);
      }
    }
    int character = text.codePointAt(start);
    throw error(
        "unexpected character " + Names.quote(Character.toString(character)) + hint(character));
  }

  private static String hint(int character) {
    return switch (character) {
      case '&' -> "; write && for 'and'";
      case '|' -> "; write || for 'or'";
      case '%' -> "; %*% is the only such operator (for a %% b write a - b * trunc(a / b))";
      case 0x2212, 0x2013, 0x2014 -> "; this dash comes from a typeset page, so retype it as -";
      case 0x223c, 0x02dc -> "; this tilde comes from a typeset page, so retype it as ~";
      default -> "";
    };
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
    boolean suffixed = at(position) == 'L' && !isNamePart(at(position + 1));
    Token token = token(suffixed ? Kind.INTEGER : Kind.NUMBER, start);
    if (suffixed) {
      position++;
    }
    return token;
  }

  private Token quoted(char quote) {
    int start = ++position;
    while (at(position) != quote) {
      if (position >= text.length() || at(position) == '\n') {
        throw error("this quotation mark is never closed");
      }
      position += at(position) == '\\' ? 2 : 1;
    }
    Token token = token(Kind.QUOTED, start);
    position++;
    return token;
  }

  private void skipBlanks() {
    while (position < text.length()) {
      char next = at(position);
      if (next == '#') {
        while (position < text.length() && at(position) != '\n' && at(position) != '\r') {
          position++;
        }
      } else if (next == '/' && at(position + 1) == '*') {
        skipBlockComment();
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

  private Token token(Kind kind, int start) {
    return new Token(kind, text.substring(start, position), line, start - lineStart + 1);
  }

  private InputException error(String message) {
    return new InputException(new Location(file, line, position - lineStart + 1), message);
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isNamePart(char character) {
    return Character.isLetterOrDigit(character) || character == '.' || character == '_';
  }
}
