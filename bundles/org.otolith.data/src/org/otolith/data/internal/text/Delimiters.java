package org.otolith.data.internal.text;

import java.util.HashMap;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.data.internal.sheet.CellGrid;
import org.otolith.data.internal.sheet.CellGrid.Kind;

/** Finds the character that parts a file's fields. */
final class Delimiters {
  private static final int SAMPLE = 300;

  /** The less often a character occurs inside a field, the earlier it stands. */
  private static final String CANDIDATES = "\t;|, ";

  /** How well a delimiter splits the first rows. */
  private record Trial(char delimiter, int evenRows, int numbers) {
    boolean beats(Trial earlier) {
      // Two-word titles must not tip a file with a real delimiter towards spaces.
      boolean evener =
          evenRows > earlier.evenRows
              && (delimiter != Tokenizer.SPACES || earlier.delimiter == ',');
      return earlier.evenRows == 0
          ? evenRows > 0
          : evenRows >= earlier.evenRows
              && numbers >= earlier.numbers
              && (evener || numbers > earlier.numbers);
    }
  }

  private Delimiters() {}

  /** The delimiter that the user has named. */
  static char named(String name, String file) {
    return switch (name.length() == 1 ? name : Names.key(name)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space", "spaces", "whitespace" -> Tokenizer.SPACES;
      default -> {
        if (name.length() != 1 || "\"\n".contains(name)) {
          throw new InputException(
              Location.of(file),
              "'delimiter' is "
                  + Names.quote(name)
                  + "; it must be comma, semicolon, tab, space or one character");
        }
        yield name.charAt(0);
      }
    };
  }

  static char detect(String text) {
    Trial best = new Trial(',', 0, 0);
    for (char candidate : CANDIDATES.toCharArray()) {
      Trial trial = attempt(text, candidate);
      best = trial.beats(best) ? trial : best;
    }
    return best.delimiter();
  }

  static String describe(char delimiter) {
    return switch (delimiter) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case Tokenizer.SPACES -> "spaces";
      default -> "'" + delimiter + "'";
    };
  }

  private static Trial attempt(String text, char delimiter) {
    Tokenizer tokenizer = new Tokenizer("", text, delimiter);
    CellGrid grid;
    try {
      grid = tokenizer.read(SAMPLE);
    } catch (InputException e) {
      // The rows before the fault still count, so that the fault is reported in the right terms.
      grid = tokenizer.read(0);
    }
    Map<Integer, Integer> rowsByLength = new HashMap<>();
    int split = 0;
    int numbers = 0;
    for (int row = 0; row < grid.rows(); row++) {
      if (grid.fields(row) > 1) {
        split++;
        rowsByLength.merge(grid.fields(row), 1, Integer::sum);
        numbers += grid.count(row, Kind.NUMBER);
      }
    }
    int even = rowsByLength.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    boolean plausible =
        2 * split > grid.rows() || even > 1 && numbers >= even && delimiter != Tokenizer.SPACES;
    return new Trial(delimiter, plausible ? even : 0, numbers);
  }
}
