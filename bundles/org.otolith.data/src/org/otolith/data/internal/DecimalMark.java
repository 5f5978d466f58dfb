package org.otolith.data.internal;

import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.data.ReadOptions;

/** The character between a number's whole part and its fraction. */
public enum DecimalMark {
  POINT,
  COMMA,
  UNKNOWN;

  /** The mark that the user has named. */
  public static DecimalMark of(ReadOptions options, String file) {
    return switch (Names.key(options.decimal())) {
      case "", "auto" -> UNKNOWN;
      case ".", "point", "dot", "period" -> POINT;
      case ",", "comma" -> COMMA;
      default ->
          throw new InputException(
              Location.of(file),
              "'decimal' is " + Names.quote(options.decimal()) + "; it must be point or comma");
    };
  }

  /** A number read with this mark; empty if it cannot be. */
  public String read(NumberSpelling number) {
    return switch (this) {
      case POINT -> number.withPoint();
      case COMMA -> number.withComma();
      case UNKNOWN -> number.either();
    };
  }

  /** The message for a number that can be read in two ways. */
  public static String question(String text) {
    NumberSpelling number = NumberSpelling.of(text);
    return "%s is ambiguous: it is %s with a decimal point and %s with a decimal comma; say which"
            .formatted(Names.quote(text), number.withPoint(), number.withComma())
        + " with 'decimal: point' or 'decimal: comma' beside 'file' in the specification"
        + " (--decimal on the command line)";
  }
}
