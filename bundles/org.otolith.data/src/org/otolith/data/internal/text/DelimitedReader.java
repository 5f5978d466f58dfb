package org.otolith.data.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.internal.sheet.CellGrid;
import org.otolith.data.internal.sheet.CellGrid.Kind;
import org.otolith.data.internal.sheet.CellSeparation;
import org.otolith.data.internal.sheet.ReadingNotes;
import org.otolith.data.internal.sheet.RowIdentity;
import org.otolith.data.internal.sheet.TableExtractor;
import org.otolith.data.internal.text.Tokenizer.Comment;

/** Reads text whose fields are parted by commas, semicolons, tabs or spaces. */
public final class DelimitedReader implements DataReader {
  private static final Pattern EXCEL_HINT =
      Pattern.compile("(?i)\"?sep=([^\"\n])\"?[ ,;\t]*+(?=\n)");

  private final RowIdentity identity;

  /** The reader of ordinary tables, whose rows have keys. */
  public DelimitedReader() {
    this(RowIdentity.KEYS);
  }

  /** A reader of tables whose rows are known in this way. */
  public DelimitedReader(RowIdentity identity) {
    this.identity = identity;
  }

  @Override
  public Match recognise(DataFile file) {
    return Match.LAST_RESORT;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    ReadingNotes notes = new ReadingNotes();
    String text = Encodings.text(file, options, notes.problems());
    String named = options.delimiter();
    Matcher hint = EXCEL_HINT.matcher(text);
    if (hint.lookingAt()) {
      named = named.isEmpty() ? text.substring(hint.start(1), hint.end(1)) : named;
      text = text.substring(hint.end());
    }
    char delimiter =
        named.isEmpty() ? Delimiters.detect(text) : Delimiters.named(named, file.name());
    notes.assume("fields parted by " + Delimiters.describe(delimiter));
    if (delimiter != ',' && options.delimiter().isEmpty()) {
      notes.add(
          Problem.note(
              Location.of(file.name()),
              "the fields are parted by " + Delimiters.describe(delimiter)));
    }
    Tokenizer tokenizer =
        new Tokenizer(file.name(), withNamesUncommented(file.name(), text, delimiter), delimiter);
    CellGrid grid = tokenizer.read(Integer.MAX_VALUE);
    warnOfCommentedRows(tokenizer.comments(), file.name(), delimiter, notes.problems());
    if (!tokenizer.comments().isEmpty()) {
      notes.assume("lines that start with # are comments");
    }
    return TableExtractor.read(grid, origin(delimiter), identity, options, notes);
  }

  /** NumPy and gnuplot put the column names in the last comment above the numbers. */
  private static String withNamesUncommented(String file, String text, char delimiter) {
    Tokenizer start = new Tokenizer(file, text, delimiter);
    if (!text.startsWith("#")) {
      return text;
    }
    CellGrid first = start.read(1);
    List<Comment> comments = start.comments();
    if (first.rows() == 0 || comments.isEmpty() || first.count(0, Kind.NUMBER) == 0) {
      return text;
    }
    String last = comments.get(comments.size() - 1).text();
    CellGrid names = new Tokenizer(file, last.substring(1).replace("\"", ""), delimiter).read(1);
    boolean fits =
        names.rows() == 1 && names.fields(0) == first.fields(0) && first.count(0, Kind.TEXT) == 0;
    int at = text.indexOf(last);
    return fits ? text.substring(0, at) + text.substring(at + 1) : text;
  }

  /** A station named "#12" looks just like a row that someone commented out. */
  private static void warnOfCommentedRows(
      List<Comment> comments, String file, char delimiter, List<Problem> notes) {
    for (Comment comment : comments) {
      String text = comment.text();
      if (comment.afterFirstRow()
          && text.indexOf(delimiter) > 0
          && text.charAt(1) != ' '
          && text.chars().anyMatch(Character::isDigit)) {
        notes.add(
            Problem.warning(
                Location.of(file, comment.line()),
                "lines that start with # are left out, such as "
                    + Names.quote(text)
                    + "; if this is a row of data, put its first field in quotes"));
        return;
      }
    }
  }

  private static CellSeparation origin(char delimiter) {
    return switch (delimiter) {
      case ',' -> CellSeparation.COMMAS;
      case ';' -> CellSeparation.SEMICOLONS;
      case Tokenizer.SPACES -> CellSeparation.SPACES;
      default -> CellSeparation.OTHER_DELIMITER;
    };
  }
}
