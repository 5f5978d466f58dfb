package org.otolith.data.internal.lowestoft;

import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.TableLimits;

/** The lines of a Lowestoft file after its title, without blank ones and comments. */
final class Lines {
  /** Whole numbers from first to last. */
  record Range(int first, int last) {
    int size() {
      return last - first + 1;
    }
  }

  private static final int OLDEST_AGE = 200;
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[ ,;\"]+");

  private final String file;
  private final String text;
  private int at;
  private int lineAhead = 1;
  private int line = 1;
  private String ahead = "";

  Lines(String file, String text) {
    this.file = file;
    this.text = text;
    at = endOfLine();
    lookAhead();
  }

  boolean hasNext() {
    return !ahead.isEmpty();
  }

  String peek() {
    return ahead;
  }

  /** The next line, which must be there because {@code what} is expected on it. */
  String next(String what) {
    if (!hasNext()) {
      throw error("the file ends after this line, but should go on with " + what);
    }
    String current = ahead;
    line = lineAhead;
    lookAhead();
    return current;
  }

  /** The numbers that start the next line, at least so many; words may follow them. */
  double[] numbers(int fewest, String what) {
    String current = next(what);
    double[] numbers = leadingNumbers(current);
    if (numbers.length < fewest) {
      throw error("expected " + what + " here, but found " + Names.quote(current));
    }
    return numbers;
  }

  Range years() {
    double[] years = numbers(2, "the first and last year");
    if (!Headings.isYear(years[0]) || !Headings.isYear(years[1]) || years[0] > years[1]) {
      throw error(
          notARange("years", years) + "; give the first and last year, with four digits each");
    }
    return new Range((int) years[0], (int) years[1]);
  }

  /** The ages; -1 to -1 marks an index that is not by age. */
  Range ages() {
    double[] ages = numbers(2, "the first and last age");
    if (ages[0] < 0 && ages[1] < 0) {
      return new Range(-1, -1);
    }
    boolean whole = Decimals.isWhole(ages[0]) && Decimals.isWhole(ages[1]);
    if (!whole || ages[0] < 0 || ages[0] > ages[1] || ages[1] > OLDEST_AGE) {
      throw error(notARange("ages", ages) + "; give the first and last age");
    }
    return new Range((int) ages[0], (int) ages[1]);
  }

  static double[] leadingNumbers(String line) {
    // In "1 1 0,5 0,75" the spaces part the numbers, so the commas are decimal marks.
    boolean decimalCommas =
        line.indexOf(' ') > 0 && !line.contains(", ") && !line.endsWith(",")
            || line.indexOf(';') > 0;
    return ANY_SEPARATOR
        .splitAsStream(decimalCommas ? line.replace(',', '.') : line)
        .filter(word -> !word.isEmpty())
        .mapToDouble(Decimals::parse)
        .takeWhile(value -> !Double.isNaN(value))
        .toArray();
  }

  /** The line that was read last. */
  Location location() {
    return Location.of(file, line);
  }

  Location locationAhead() {
    return Location.of(file, lineAhead);
  }

  InputException error(String message) {
    return new InputException(location(), message);
  }

  private static String notARange(String what, double[] ends) {
    return "the "
        + what
        + " cannot run from "
        + Numbers.format(ends[0])
        + " to "
        + Numbers.format(ends[1]);
  }

  private void lookAhead() {
    ahead = "";
    while (ahead.isEmpty() && at < text.length()) {
      int start = ++at;
      at = endOfLine();
      TableLimits.CELL_LENGTH.check(at - start, file, ++lineAhead);
      String content = Names.clean(text.substring(Math.min(start, at), at));
      int comment = content.startsWith("#") ? 0 : content.indexOf(" # ");
      content = comment < 0 ? content : content.substring(0, comment);
      ahead = ANY_SEPARATOR.matcher(content).matches() ? "" : content;
    }
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }
}
