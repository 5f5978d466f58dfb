package org.otolith.data.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.data.internal.NumberSpelling;
import org.otolith.data.internal.TableLimits;
import org.otolith.data.internal.sheet.CellGrid;

/** Splits text into cells by RFC 4180, allowing comments, spaces around quotes and R's escapes. */
final class Tokenizer {
  /** As a delimiter, stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /** A line that starts with #, or a Markdown fence. */
  record Comment(int line, String text, boolean afterFirstRow) {}

  private static final int MOST_COMMENTS_KEPT = 1000;

  private final String file;
  private final String text;
  private final char delimiter;
  private final CellGrid grid;
  private final List<Comment> comments = new ArrayList<>();
  private int at;
  private int line = 1;

  Tokenizer(String file, String text, char delimiter) {
    this.file = file;
    this.text = text;
    this.delimiter = delimiter;
    this.grid = new CellGrid(file);
  }

  /** Reads until the grid has so many rows, or the text ends. */
  CellGrid read(int mostRows) {
    while (at < text.length() && grid.rows() < mostRows) {
      skipPadding();
      if (isComment()) {
        skipComment();
      } else {
        readRow();
      }
      at++;
      line++;
    }
    return grid;
  }

  List<Comment> comments() {
    return comments;
  }

  private boolean isComment() {
    return peek() == '#' && !text.startsWith("#N/A", at) || text.startsWith("```", at);
  }

  private void skipComment() {
    int start = at;
    skipLine();
    if (comments.size() < MOST_COMMENTS_KEPT) {
      comments.add(new Comment(line, text.substring(start, at), grid.rows() > 0));
    }
  }

  private void readRow() {
    int firstLine = line;
    int column = 0;
    boolean more = true;
    while (more) {
      boolean quoted = peek() == '"';
      grid.put(firstLine, column++, quoted ? readQuoted() : readPlain(), quoted);
      more = nextField();
    }
    grid.endRow(firstLine, column);
  }

  private boolean nextField() {
    if (peek() == '\n') {
      return false;
    }
    at++;
    skipPadding();
    if (delimiter == SPACES && isComment()) {
      skipLine();
    }
    return delimiter != SPACES || peek() != '\n';
  }

  private String readPlain() {
    int start = at;
    for (char c = peek(); !endsField(c); c = peek()) {
      if (c == '#' && at > start && text.charAt(at - 1) == ' ' && isNumber(start)) {
        String number = text.substring(start, at);
        skipLine();
        return number;
      }
      at++;
    }
    TableLimits.CELL_LENGTH.check(at - start, file, line);
    return text.substring(start, at);
  }

  /** A # after a number starts a comment; after a word it may be part of a name, as in "Net #2". */
  private boolean isNumber(int start) {
    return at - start < 40 && NumberSpelling.of(text.substring(start, at).strip()).isNumber();
  }

  private String readQuoted() {
    int firstLine = line;
    StringBuilder cell = new StringBuilder();
    for (at++; !isClosingQuote(); at++) {
      if (at >= text.length() || cell.length() > TableLimits.CELL_LENGTH.most()) {
        throw unclosed(firstLine);
      }
      at += isEscape() ? 1 : 0;
      line += peek() == '\n' ? 1 : 0;
      cell.append(peek());
    }
    at++;
    String rest = readPlain();
    // Two stray quotes would otherwise swallow the rows between them.
    if (line > firstLine && !rest.isBlank()) {
      throw unclosed(firstLine);
    }
    return cell.append(rest).toString();
  }

  private InputException unclosed(int firstLine) {
    return new InputException(
        Location.of(file, firstLine),
        "a quotation mark (\") opens here and is not closed; close or remove it");
  }

  private boolean isClosingQuote() {
    return peek() == '"' && !text.startsWith("\"\"", at);
  }

  private boolean isEscape() {
    if (text.startsWith("\\\"", at) && at + 2 < text.length()) {
      return !endsField(text.charAt(at + 2)) || delimiter == SPACES && closesLater();
    }
    return text.startsWith("\"\"", at);
  }

  /** Between spaces, R writes "a \"b\" c": the quote after the backslash does not end the field. */
  private boolean closesLater() {
    int end = at + 2;
    while (end < text.length()
        && end - at < 200
        && text.charAt(end) != '"'
        && text.charAt(end) != '\n') {
      end++;
    }
    return text.startsWith("\"", end) && text.charAt(end - 1) != ' ';
  }

  private boolean endsField(char c) {
    return c == '\n' || c == delimiter || delimiter == SPACES && c == '\t';
  }

  private void skipPadding() {
    for (char c = peek(); c == ' ' || c == '\t' && delimiter != '\t'; c = peek()) {
      at++;
    }
  }

  private void skipLine() {
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }
}
