package org.otolith.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.base.Numbers;

/**
 * A change to a project's tables that tells the model nothing new, with what it must do to the
 * results. Any result that it does not name must stay as it is. It is immutable.
 *
 * <pre>{@code
 * DataChange.rescaled(1000, "catch").multiplying("K", "B", "msy").lowering("log_q")
 * }</pre>
 *
 * <p>A name stands for all its cells. To choose some, write {@code x[north,*]}.
 *
 * @since 1.1
 */
public final class DataChange {
  enum Kind {
    RESCALE,
    SHIFT_YEARS,
    SHUFFLE,
    RENAME
  }

  /** A result becomes {@code scale * result + shift}; any value will do where these are NaN. */
  record Effect(double scale, double shift) {
    static final Effect NONE = new Effect(1, 0);
  }

  private record Rule(Pattern names, Effect effect) {}

  final Kind kind;
  final List<String> columns;

  /** The factor, the number of years, or the seed. */
  final double amount;

  private final List<Rule> rules;

  private DataChange(Kind kind, double amount, List<String> columns, List<Rule> rules) {
    this.kind = kind;
    this.amount = amount;
    this.columns = List.copyOf(columns);
    this.rules = List.copyOf(rules);
  }

  /** Multiplies these columns by a factor, in every table that has them. */
  public static DataChange rescaled(double factor, String... columns) {
    return new DataChange(Kind.RESCALE, factor, List.of(columns), List.of());
  }

  /** Adds to the columns {@code year} and {@code year_class}. */
  public static DataChange shiftedYears(int years) {
    return new DataChange(Kind.SHIFT_YEARS, years, List.of("year", "year_class"), List.of());
  }

  /** Puts the rows of every table in a random order. */
  public static DataChange shuffledRows(int seed) {
    return new DataChange(Kind.SHUFFLE, seed, List.of(), List.of());
  }

  /** Gives the labels in these columns new names, which sort in the opposite order. */
  public static DataChange renamed(String... columns) {
    return new DataChange(Kind.RENAME, 1, List.of(columns), List.of());
  }

  /** With these results multiplied by the factor. */
  public DataChange multiplying(String... names) {
    return with(names, new Effect(amount, 0));
  }

  /** With these results divided by the factor. */
  public DataChange dividing(String... names) {
    return with(names, new Effect(1 / amount, 0));
  }

  /** With the factor's logarithm added to these results. */
  public DataChange raising(String... names) {
    return with(names, new Effect(1, Math.log(amount)));
  }

  /** With the factor's logarithm taken from these results. */
  public DataChange lowering(String... names) {
    return with(names, new Effect(1, -Math.log(amount)));
  }

  /** With these results left unchecked, since they must change in some other way. */
  public DataChange altering(String... names) {
    return with(names, new Effect(Double.NaN, Double.NaN));
  }

  private DataChange with(String[] names, Effect effect) {
    List<Rule> more = new ArrayList<>(rules);
    for (String name : names) {
      more.add(
          new Rule(
              Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q") + "(\\[.*)?"), effect));
    }
    return new DataChange(kind, amount, columns, more);
  }

  Effect effectOn(String variable) {
    return rules.stream()
        .filter(rule -> rule.names().matcher(variable).matches())
        .map(Rule::effect)
        .findFirst()
        .orElse(Effect.NONE);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case RESCALE -> String.join(", ", columns) + " times " + Numbers.format(amount);
      case SHIFT_YEARS -> "the years moved by " + Numbers.format(amount);
      case SHUFFLE -> "the rows shuffled";
      case RENAME -> String.join(", ", columns) + " renamed";
    };
  }
}
