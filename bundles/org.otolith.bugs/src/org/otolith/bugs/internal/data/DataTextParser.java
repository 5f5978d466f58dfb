package org.otolith.bugs.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Problems;
import org.otolith.language.Dialect;
import org.otolith.language.Token;
import org.otolith.language.Token.Kind;
import org.otolith.language.Tokens;

/**
 * Reads what R's dump and dput write, WinBUGS's lists and tables, and JSON objects, telling them
 * apart by how they begin.
 */
public final class DataTextParser {
  private final Tokens tokens;
  private final Problems problems;
  private final RValueParser numbers;
  private final Map<String, NumberArray> arrays = new LinkedHashMap<>();

  private DataTextParser(Tokens tokens, Problems problems) {
    this.tokens = tokens;
    this.problems = problems;
    numbers = new RValueParser(tokens, problems);
  }

  /** The arrays of a file by name. Mistakes are thrown; doubts are added to the problems. */
  public static Map<String, NumberArray> parse(String file, String text, Problems problems) {
    DataTextParser parser = new DataTextParser(new Tokens(Dialect.BUGS, file, text), problems);
    while (!parser.tokens.atEnd()) {
      parser.entry();
      parser.tokens.accept(";");
    }
    return parser.arrays;
  }

  private void entry() {
    if (tokens.peek().is("{")) {
      object();
    } else if (RectangularParser.isAtHeading(tokens)) {
      new RectangularParser(tokens, numbers).read().forEach(this::put);
    } else if (tokens.atCall()) {
      variable("");
    } else {
      String name = name();
      if (!tokens.accept("<-") && !tokens.accept("=")) {
        throw tokens.expected("'<-' after " + name + ", as R's dump() writes it");
      }
      variable(name);
    }
  }

  /**
   * Reads a value. The entries of a list or data frame stand for themselves, so it needs no name.
   */
  private void variable(String name) {
    Location location = tokens.location();
    if (atList()) {
      list();
    } else if (tokens.peek().is("structure") && tokens.atCall() && !name.startsWith(".RNG")) {
      tokens.take();
      Token opening = tokens.open("(", "");
      if (atList()) {
        listWithAttributes();
      } else {
        put(required(name, location), numbers.readStructure(name, location));
      }
      tokens.close(opening);
    } else {
      assign(required(name, location), false);
    }
  }

  private static String required(String name, Location location) {
    if (name.isEmpty()) {
      throw nameless(location);
    }
    return name;
  }

  private static InputException nameless(Location location) {
    return new InputException(
        location,
        "these values have no name; put the one that the model uses before them, as in y <- c(1, 2)");
  }

  private boolean atList() {
    return tokens.atCall() && (tokens.peek().is("list") || tokens.peek().is("data.frame"));
  }

  private void list() {
    tokens.take();
    Token opening = tokens.open("(", "");
    while (!tokens.peek().is(")")) {
      if (atList()) {
        throw tokens.error("this is a list of lists; keep just one of them, for all chains");
      }
      String name = name();
      tokens.expect("=", "after " + name);
      assign(name, true);
      if (!tokens.accept(",")) {
        break;
      }
    }
    tokens.close(opening);
  }

  /**
   * Reads a data frame or the like. Only R writes these, so their arrays are filled by column. The
   * names stand before the entries, or else among the attributes.
   */
  private void listWithAttributes() {
    tokens.take();
    Token opening = tokens.open("(", "");
    List<NumberArray> unnamed = new ArrayList<>();
    do {
      if (tokens.peekSecond().is("=")) {
        String name = name();
        tokens.take();
        assign(name, false);
      } else if (!tokens.peek().is(")")) {
        unnamed.add(numbers.read("entry " + (unnamed.size() + 1), false));
      }
    } while (tokens.accept(","));
    tokens.close(opening);
    List<String> names = List.of();
    while (tokens.accept(",")) {
      if (tokens.accept("names") || tokens.accept(".Names")) {
        tokens.expect("=", "after the name of an attribute");
        names = strings();
      }
      numbers.skipArgument();
    }
    if (!unnamed.isEmpty() && unnamed.size() != names.size()) {
      throw nameless(unnamed.get(0).location());
    }
    for (int k = 0; k < unnamed.size(); k++) {
      put(names.get(k), unnamed.get(k));
    }
  }

  /** Reads {@code "a"} or {@code c("a", "b")}. */
  private List<String> strings() {
    if (!tokens.atCall()) {
      return List.of(name());
    }
    tokens.take();
    Token opening = tokens.open("(", "");
    List<String> strings = new ArrayList<>();
    while (tokens.peek().kind() == Kind.QUOTED) {
      strings.add(name());
      tokens.accept(",");
    }
    numbers.skipArguments();
    tokens.close(opening);
    return strings;
  }

  private void assign(String name, boolean listed) {
    if (name.startsWith(".RNG")) {
      numbers.skip();
    } else {
      put(name, numbers.read(name, listed));
    }
  }

  private void object() {
    Token opening = tokens.open("{", "");
    while (!tokens.peek().is("}")) {
      String name = name();
      tokens.expect(":", "after " + name);
      if (name.startsWith(".RNG")) {
        numbers.skip();
      } else {
        put(name, numbers.judged(name, () -> jsonArray(name)));
      }
      if (!tokens.accept(",")) {
        break;
      }
    }
    tokens.close(opening);
  }

  private NumberArray jsonArray(String name) {
    NumberArray rows = nested(name);
    int[] extents = rows.extents().length == 0 ? new int[] {1} : rows.extents();
    return NumberArray.rowMajor(rows.location(), rows.values(), extents);
  }

  /** Reads a JSON number or array, leaving its values in the order of the file. */
  private NumberArray nested(String name) {
    Location location = tokens.location();
    if (tokens.peek().is("{")) {
      numbers.fault(location, "is an object; give each of its entries as an array of its own");
      numbers.skipArgument();
      return new NumberArray(location, new double[] {Double.NaN}, new int[0]);
    }
    if (!tokens.peek().is("[")) {
      return new NumberArray(location, new double[] {numbers.number()}, new int[0]);
    }
    Token opening = tokens.open("[", "");
    List<NumberArray> rows = new ArrayList<>();
    while (!tokens.peek().is("]")) {
      rows.add(nested(name));
      if (!tokens.accept(",")) {
        break;
      }
    }
    tokens.close(opening);
    return stacked(name, location, rows);
  }

  private static NumberArray stacked(String name, Location location, List<NumberArray> rows) {
    int[] inner = rows.isEmpty() ? new int[0] : rows.get(0).extents();
    DoubleStream.Builder values = DoubleStream.builder();
    for (NumberArray row : rows) {
      if (!Arrays.equals(row.extents(), inner)) {
        throw new InputException(
            row.location(), "the rows of " + name + " differ in length; fill them up with null");
      }
      for (double value : row.values()) {
        values.add(value);
      }
    }
    int[] extents = IntStream.concat(IntStream.of(rows.size()), Arrays.stream(inner)).toArray();
    return new NumberArray(location, values.build().toArray(), extents);
  }

  private String name() {
    Kind kind = tokens.peek().kind();
    if (kind != Kind.NAME && kind != Kind.QUOTED) {
      throw tokens.expected("the name of a variable");
    }
    return tokens.take().text();
  }

  private void put(String name, NumberArray array) {
    if (arrays.containsKey(name)) {
      problems.warning(array.location(), name + " is given twice; the later values are used");
    }
    arrays.put(name, array);
  }
}
