package org.otolith.process.catchatage.internal.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Column;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/** Mass, maturity and any given mortality by age and year, with the gaps filled. */
public final class Biology {
  /** A gap, and any year of a forecast, takes the mean of this many nearest years. */
  private static final int NEAREST = 3;

  private static final Pattern PERCENT =
      Pattern.compile("(?i)(?:in )?(?:%|per[ _.-]?cent(?:age)?|pct\\.?)");

  private final Trait mass;
  private final Trait maturity;
  private final Trait mortality;
  private final boolean mortalityGiven;

  public Biology(ModelBuilder model, Table table, Axis ages, Axis years) {
    Settings settings = model.settings();
    mortalityGiven =
        settings.isSet("natural-mortality")
            ? settings.text("natural-mortality").equals("data")
            : settings.isSet("mortality");
    MassUnits units = new MassUnits(model, table);
    mass = new Trait("mass", table, years, Double.MAX_VALUE, units.conversion());
    Table mature = settings.isSet("maturity") ? model.table("maturity", "maturity") : table;
    maturity = new Trait("maturity", mature, years, 1, asProportion(model, mature));
    mortality =
        new Trait(
            "mortality",
            settings.isSet("mortality") ? model.table("mortality", "mortality") : table,
            years,
            Double.MAX_VALUE,
            DoubleUnaryOperator.identity());
    Stream.of(mass, maturity, mortality)
        .collect(
            Collectors.groupingBy(
                trait -> trait.table, Collectors.mapping(trait -> trait.name, Collectors.toList())))
        .forEach((source, columns) -> accountFor(model, source, columns, ages, years));
    if (!mortalityGiven && mortality.table.has("mortality")) {
      model.assume(mortality.table, "mortality only centres the prior, since it is estimated");
    }
    mass.complete(model, ages);
    maturity.complete(model, ages);
    if (mortalityGiven) {
      mortality.complete(model, ages);
    }
    model.problems().throwIfErrors();
    units.checkOldest(meanMass(ages.last()));
    for (int y : years) {
      if (ages.stream().allMatch(a -> spawningMass(a, y) == 0)) {
        throw new InputException(
            table.location(), "no age has both mass and maturity in " + y + ", so nothing spawns");
      }
      for (int a : ages) {
        if (mortalityGiven && mortality(a, y) == 0) {
          throw new InputException(
              table.location(),
              "natural mortality is 0 at age " + a + " in " + y + "; it must be positive");
        }
      }
    }
  }

  /** Percentages are taken as such only if their heading says so, and some are above 1. */
  private static DoubleUnaryOperator asProportion(ModelBuilder model, Table table) {
    boolean percent =
        table
                .find("maturity")
                .filter(column -> PERCENT.matcher(column.unit()).matches())
                .isPresent()
            && table.rows().stream().anyMatch(row -> row.number("maturity") > 1);
    if (percent) {
      model.problems().note(table.location(), "maturity is converted from percent");
    }
    return percent
        ? value -> BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : DoubleUnaryOperator.identity();
  }

  private static void accountFor(
      ModelBuilder model, Table table, List<String> columns, Axis ages, Axis years) {
    for (Row row : table.rows()) {
      if (columns.stream().filter(table::has).allMatch(row::isMissing)) {
        model.leaveOut(row, "without a value");
      } else if (!years.contains(row.integer("year"))) {
        model.leaveOut(row, "outside the model's " + years);
      } else if (!ages.contains(row.integer("age"))) {
        model.leaveOut(row, "outside the model's " + ages);
      }
    }
  }

  public double mass(int a, int y) {
    return mass.at(a, y);
  }

  public double maturity(int a, int y) {
    return maturity.at(a, y);
  }

  public double spawningMass(int a, int y) {
    return a == 0 ? 0 : mass(a, y) * maturity(a, y);
  }

  public boolean isMortalityGiven() {
    return mortalityGiven;
  }

  public double mortality(int a, int y) {
    return mortality.at(a, y);
  }

  public double meanMass(int a) {
    return mass.mean(a).orElse(0);
  }

  public OptionalDouble meanMortality(int a) {
    OptionalDouble mean = mortality.mean(a);
    return mean.orElse(0) > 0 ? mean : OptionalDouble.empty();
  }

  /** One column, by age and year. */
  private static final class Trait {
    private final String name;
    private final Table table;
    private final Axis years;
    private final Map<Integer, SortedMap<Integer, Double>> byAge = new HashMap<>();

    Trait(String name, Table table, Axis years, double most, DoubleUnaryOperator conversion) {
      this.name = name;
      this.table = table;
      this.years = years;
      Map<List<Integer>, Row> seen = new HashMap<>();
      for (Row row : table.rows()) {
        if (!table.has(name) || row.isMissing(name)) {
          continue;
        }
        double value = conversion.applyAsDouble(row.number(name));
        if (value < 0 || value > most) {
          throw new InputException(
              row.location(),
              name
                  + " "
                  + Numbers.format(value)
                  + (value < 0
                      ? " is negative; if it stands for no value, list it under the table's `missing`"
                      : " is above 1; give a proportion"));
        }
        int age = row.integer("age");
        int year = row.integer("year");
        if (seen.containsKey(List.of(age, year))) {
          refuseMixedGroups();
          throw new InputException(
              row.location(),
              "year "
                  + year
                  + ", age "
                  + age
                  + " is also on line "
                  + seen.getOrDefault(List.of(age, year), row).location().line()
                  + "; remove one");
        }
        seen.put(List.of(age, year), row);
        if (years.contains(year)) {
          known(age).put(year, value);
        }
      }
    }

    private void refuseMixedGroups() {
      Optional<Column> group = table.columnThatTellsApart(List.of("year", "age"));
      if (group.isPresent()) {
        throw new InputException(
            table.location(),
            "the table has several rows for each year and age, which column %s tells apart; choose one with `where: {%s: ...}` beside its `file`"
                .formatted(Names.quote(group.get().name()), group.get().name()));
      }
    }

    private SortedMap<Integer, Double> known(int age) {
      return byAge.computeIfAbsent(age, key -> new TreeMap<>());
    }

    /** Takes the ages that the table lacks from the species, and says what was filled. */
    void complete(ModelBuilder model, Axis ages) {
      int gaps = 0;
      List<Integer> lacking = new ArrayList<>();
      for (int a : ages) {
        if (known(a).isEmpty()) {
          model
              .species()
              .atAge(name, a)
              .ifPresentOrElse(
                  value -> years.forEach(y -> known(a).put(y, value)), () -> lacking.add(a));
        }
        gaps += years.size() - known(a).size();
      }
      if (!lacking.isEmpty()) {
        String which =
            table.has(name) ? name + " at age " + list(lacking) : "column `" + name + "`";
        model
            .problems()
            .error(
                table.location(),
                "there is no " + which + "; add it here or to the species, or set `ages`");
      } else if (gaps > 0) {
        model
            .problems()
            .warning(
                table.location(),
                name
                    + " is missing in "
                    + Numbers.count(gaps, "cell")
                    + "; each takes the mean of the "
                    + NEAREST
                    + " nearest years at its age");
      }
    }

    private static String list(List<Integer> ages) {
      int first = ages.get(0);
      int last = ages.get(ages.size() - 1);
      return ages.size() > 2 && last - first + 1 == ages.size()
          ? first + " to " + last
          : ages.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    double at(int age, int year) {
      SortedMap<Integer, Double> known = byAge.getOrDefault(age, Collections.emptySortedMap());
      if (known.containsKey(year)) {
        return known.getOrDefault(year, Double.NaN);
      }
      return known.entrySet().stream()
          .sorted(Comparator.comparingInt(entry -> Math.abs(entry.getKey() - year)))
          .limit(NEAREST)
          .mapToDouble(Map.Entry::getValue)
          .average()
          .orElse(Double.NaN);
    }

    OptionalDouble mean(int age) {
      return byAge.getOrDefault(age, Collections.emptySortedMap()).values().stream()
          .mapToDouble(x -> x)
          .average();
    }
  }
}
