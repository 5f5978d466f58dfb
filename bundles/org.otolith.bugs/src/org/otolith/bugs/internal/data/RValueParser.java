package org.otolith.bugs.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.base.Problems;
import org.otolith.language.Token;
import org.otolith.language.Token.Kind;
import org.otolith.language.Tokens;

/** Parses the numeric values that R's dump and dput write, and WinBUGS's spelling of them. */
final class RValueParser {
  private static final String TEXT =
      "is text, and BUGS data hold no text; number the groups 1, 2, 3, ...";

  private final Tokens tokens;
  private final Problems problems;
  private final ValueLimit budget = new ValueLimit();
  private final List<Problem> faults = new ArrayList<>();
  private String current = "";
  private boolean inList;
  private boolean sawInteger;

  RValueParser(Tokens tokens, Problems problems) {
    this.tokens = tokens;
    this.problems = problems;
  }

  /**
   * Reads the rest of a variable whose {@code structure(} has been read, up to its closing bracket.
   */
  NumberArray readStructure(String name, Location location) {
    inList = false;
    return judged(name, () -> structure(name, location));
  }

  /** Reads an entry of a {@code list(...)}, in which WinBUGS fills arrays by row, or of a dump. */
  NumberArray read(String name, boolean listed) {
    inList = listed;
    return judged(name, () -> value(name));
  }

  /** Reads one variable. If it holds anything but numbers, that is its fault and not the file's. */
  NumberArray judged(String name, Supplier<NumberArray> reader) {
    current = name;
    faults.clear();
    NumberArray array = reader.get();
    return faults.isEmpty() ? array : NumberArray.unusable(array.location(), List.copyOf(faults));
  }

  /** Records why the variable being read cannot be used, in words that follow its name. */
  void fault(Location location, String complaint) {
    if (faults.isEmpty()) {
      faults.add(Problem.error(location, current + " " + complaint));
    }
  }

  private NumberArray value(String name) {
    Location location = tokens.location();
    if (!tokens.atCall()) {
      return NumberArray.vector(location, range());
    }
    String function = tokens.take().text();
    Token opening = tokens.open("(", "");
    NumberArray array =
        switch (function) {
          case "c" -> NumberArray.vector(location, combined(name));
          case "structure" -> structure(name, location);
          case "as.integer", "as.numeric", "as.double" -> value(name);
          case "numeric", "integer", "double", "logical" -> empty(location);
          case "character" -> notNumbers(location, TEXT);
          case "list", "data.frame" ->
              notNumbers(
                  location,
                  "is a list or data frame; give each of its columns as a vector of its own");
          default ->
              throw new InputException(
                  location,
                  function
                      + "() is R code, and a data file holds only values; in R, make "
                      + name
                      + " and write it with dump()");
        };
    tokens.close(opening);
    return array;
  }

  private NumberArray empty(Location location) {
    tokens.expect("0", "for an empty vector");
    return NumberArray.vector(location);
  }

  private double[] combined(String name) {
    DoubleStream.Builder values = DoubleStream.builder();
    while (!tokens.peek().is(")")) {
      if (tokens.peekSecond().is("=")) {
        tokens.take();
        tokens.take();
      }
      for (double value : value(name).values()) {
        values.add(value);
      }
      if (!tokens.accept(",")) {
        break;
      }
    }
    return values.build().toArray();
  }

  private NumberArray structure(String name, Location location) {
    boolean winBugs = tokens.accept(".Data");
    if (winBugs) {
      tokens.expect("=", "after .Data");
    }
    NumberArray array = value(name);
    while (tokens.accept(",")) {
      String attribute = tokens.take().text();
      tokens.expect("=", "after the name of an attribute");
      if (faults.isEmpty() && (".Dim".equals(attribute) || "dim".equals(attribute))) {
        sawInteger = false;
        boolean ranged = tokens.peekSecond().is(":");
        int[] extents = extents(name, value(name), array.values().length);
        boolean fromR = ranged || sawInteger;
        boolean listed = inList && ".Dim".equals(attribute) && extents.length > 1;
        boolean byRow = listed && (winBugs || guessByRow(name, location, fromR));
        array =
            byRow
                ? NumberArray.rowMajor(location, array.values(), extents)
                : new NumberArray(location, array.values(), extents);
      } else {
        skipArgument();
      }
    }
    return array;
  }

  /** Without .Data, only the spelling of the dimensions tells R's dput from a WinBUGS file. */
  private boolean guessByRow(String name, Location location, boolean fromR) {
    problems.warning(
        location,
        fromR
            ? name
                + " is filled column by column, as R's dput() wrote it; if it was transposed"
                + " for WinBUGS, write structure(.Data = ...) to have it filled row by row"
            : name
                + " is filled row by row, as WinBUGS does; if it comes from R's dput(), write"
                + " dim in place of .Dim to have it filled column by column");
    return !fromR;
  }

  private static int[] extents(String name, NumberArray given, int count) {
    double product = given.values().length == 0 ? Double.NaN : 1;
    for (double extent : given.values()) {
      product *= extent >= 0 && extent == Math.rint(extent) ? extent : Double.NaN;
    }
    if (product != count) {
      String shape =
          String.join(
              " x ", Arrays.stream(given.values()).limit(10).mapToObj(Numbers::format).toList());
      throw new InputException(
          given.location(),
          name
              + " has "
              + Numbers.count(count, "value")
              + ", which do not fill its dimensions, "
              + shape);
    }
    return Arrays.stream(given.values()).mapToInt(extent -> (int) extent).toArray();
  }

  /** Passes over whatever comes before the next comma or closing bracket, such as an attribute. */
  void skipArgument() {
    while (!tokens.atEnd() && Stream.of(",", ")", "]", "}").noneMatch(tokens.peek()::is)) {
      if (Stream.of("(", "[", "{").anyMatch(tokens.peek()::is)) {
        Token opening = tokens.open(tokens.peek().text(), "");
        skipArguments();
        tokens.close(opening);
      } else {
        tokens.take();
      }
    }
  }

  /** Passes over all that is left within a pair of brackets. */
  void skipArguments() {
    do {
      skipArgument();
    } while (tokens.accept(","));
  }

  /** Passes over one value, which no comma or bracket need follow. */
  void skip() {
    Token first = tokens.take();
    if (first.is("-")) {
      tokens.take();
    }
    if (tokens.accept(":")) {
      number();
    } else if (tokens.peek().is("(")) {
      Token opening = tokens.open("(", "");
      skipArguments();
      tokens.close(opening);
    }
  }

  private double[] range() {
    Location location = tokens.location();
    double from = number();
    if (!tokens.accept(":")) {
      budget.spend(1, location);
      return new double[] {from};
    }
    double to = number();
    if (!Double.isFinite(from) || !Double.isFinite(to)) {
      throw new InputException(location, "both ends of a range must be numbers");
    }
    double[] values = new double[budget.spend(Math.floor(Math.abs(to - from)) + 1, location)];
    Arrays.setAll(values, i -> to >= from ? from + i : from - i);
    return values;
  }

  /** Reads one number, where text is a mistake of the file. */
  double plainNumber() {
    if (tokens.peek().kind() == Kind.QUOTED
        || tokens.peek().is("NULL")
        || tokens.peek().is("NA_character_")) {
      throw tokens.expected("a number or NA");
    }
    budget.spend(1, tokens.location());
    return number();
  }

  /** Reads one number, in any of the spellings of R and JSON. Text and NULL are faults. */
  double number() {
    double sign = tokens.accept("-") ? -1 : 1;
    tokens.accept("+");
    Token token = tokens.peek();
    double value = token.isNumber() ? Double.parseDouble(token.text()) : special(token);
    sawInteger |= tokens.take().kind() == Kind.INTEGER;
    return sign * value;
  }

  private double special(Token token) {
    return switch (token.text()) {
      case "NA", "NA_real_", "NA_integer_", "NaN", "null" -> Double.NaN;
      case "Inf", "Infinity" -> Double.POSITIVE_INFINITY;
      case "-Inf", "-Infinity" -> Double.NEGATIVE_INFINITY;
      case "TRUE", "true" -> 1;
      case "FALSE", "false" -> 0;
      default -> notANumber(token);
    };
  }

  private double notANumber(Token token) {
    if (token.kind() == Kind.QUOTED || token.is("NA_character_")) {
      fault(tokens.location(), TEXT);
    } else if (token.is("NULL")) {
      fault(tokens.location(), "is NULL; give it values, or remove it from the data");
    } else {
      throw tokens.expected("a number or NA");
    }
    return Double.NaN;
  }

  private NumberArray notNumbers(Location location, String complaint) {
    fault(location, complaint);
    skipArguments();
    return NumberArray.vector(location);
  }
}
