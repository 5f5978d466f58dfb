package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.ReadOptions;
import org.otolith.data.internal.DecimalMark;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.MissingCodes;
import org.otolith.data.internal.NumberSpelling;

/** Reads rows of values, which Fortran lets run on over several lines. */
final class Records {
  private static final Pattern BLANKS = Pattern.compile("[ ;\"]+");
  private static final Pattern COMMAS = Pattern.compile(" ?, ?");
  private static final Pattern SURE_DECIMAL_COMMA =
      Pattern.compile("(?m)[ \t;](?:0,\\d+|\\d+,(?:\\d{1,2}|\\d{4,}))(?:[ \t;]|$)");

  private final Lines lines;
  private final MissingCodes missing;
  private final DecimalMark mark;
  private final List<Problem> notes;
  private Location start;
  private boolean negativeSeen;
  private boolean surplusSeen;

  Records(Lines lines, String text, ReadOptions options, List<Problem> notes) {
    this.lines = lines;
    this.notes = notes;
    missing = new MissingCodes(options.missing());
    start = lines.location();
    DecimalMark given = DecimalMark.of(options, start.file());
    String body = text.substring(text.indexOf('\n') + 1);
    boolean commas = given == DecimalMark.UNKNOWN && SURE_DECIMAL_COMMA.matcher(body).find();
    mark = commas && body.indexOf('.') < 0 ? DecimalMark.COMMA : given;
  }

  /** The line on which the last row started. */
  int line() {
    return start.line();
  }

  /** The next row of so many values, in which a missing one is empty. */
  List<String> next(int count, String what) {
    List<String> words = words(lines.next(what), count);
    start = lines.location();
    int onFirstLine = words.size();
    while (words.size() < count && lines.hasNext()) {
      words.addAll(words(lines.next(what), count));
    }
    if (onFirstLine < count && words.size() != count) {
      throw new InputException(
          start,
          "expected "
              + Numbers.count(count, "number")
              + " here ("
              + what
              + "), but found "
              + onFirstLine
              + "; mend the row, or the years and ages above it");
    }
    if (words.size() > count && !surplusSeen && NumberSpelling.of(words.get(count)).isNumber()) {
      surplusSeen = true;
      notes.add(
          Problem.warning(
              start,
              "this row has more than the "
                  + Numbers.count(count, "number")
                  + " that the ages above it call for; here and below, the rest are left out"));
    }
    return words.subList(0, count).stream().map(this::value).toList();
  }

  private List<String> words(String line, int count) {
    List<String> words =
        new ArrayList<>(BLANKS.splitAsStream(line).filter(word -> !word.isEmpty()).toList());
    boolean commasPart =
        mark != DecimalMark.COMMA
            && line.indexOf(',') >= 0
            && (words.size() == 1 && count > 1 || line.contains(", ") || line.endsWith(","));
    return commasPart ? new ArrayList<>(List.of(COMMAS.split(line.replace("\"", "")))) : words;
  }

  private String value(String word) {
    if (missing.isMissingNumber(word)) {
      return "";
    }
    // Fortran writes the exponent of a double with a D.
    NumberSpelling spelling = NumberSpelling.of(word.replace('D', 'E').replace('d', 'e'));
    if (mark == DecimalMark.UNKNOWN && spelling.isAmbiguous() && word.indexOf(',') >= 0) {
      throw new InputException(start, DecimalMark.question(word));
    }
    String number = mark.read(spelling);
    if (number.isEmpty()) {
      throw new InputException(
          start, Names.quote(word) + " is not a number; correct it, or write -1 for no value");
    }
    boolean negative = Decimals.parse(number) < 0;
    if (negative && !negativeSeen) {
      negativeSeen = true;
      notes.add(Problem.note(start, "negative values mean no value, as is usual in this format"));
    }
    return negative || missing.isMissingNumber(number) ? "" : number;
  }
}
