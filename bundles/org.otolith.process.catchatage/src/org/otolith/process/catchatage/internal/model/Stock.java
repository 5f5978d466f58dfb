package org.otolith.process.catchatage.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Release;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.core.model.Species;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.process.catchatage.internal.tables.Biology;
import org.otolith.process.catchatage.internal.tables.CatchUnits;
import org.otolith.spec.Range;
import org.otolith.spec.Settings;

/** The ages, years and life history of a stock: from the settings, its species or else its data. */
final class Stock {
  private static final double TYPICAL_FALL = 0.5;
  private static final double ADULT_MORTALITY = 0.2;

  /** Lorenzen's (1996) scaling of natural mortality with mass. */
  private static final double MASS_EXPONENT = -0.288;

  private static final int MAX_AGE = 200;

  final Axis ages;
  final Axis years;
  final Axis fitted;
  final Axis fished;
  final Axis meanFAges;
  final int flatFrom;
  final int ownMortalityTo;
  final Biology biology;
  final CohortAnalysis rough;

  private final Settings settings;
  private final Species species;

  Stock(ModelBuilder model) {
    settings = model.settings();
    species = model.species();
    List.of("ages", "years", "reference-ages").forEach(key -> requireUnbroken(model, key));
    Table table = model.table("biology", "mass");
    ages = ages(table);
    years = years(model, table);
    fitted = model.fittedYears();
    biology = new Biology(model, table, ages, fitted);
    List<Reading> catches =
        model.readings("catch", "C").stream()
            .filter(one -> one.has("age") && one.value() > 0)
            .toList();
    CatchUnits.check(model, catches);
    int youngestCaught =
        catches.stream()
            .filter(one -> fitted.contains(one.integer("year")))
            .mapToInt(one -> one.integer("age"))
            .min()
            .orElse(0);
    int firstFished =
        settings.optionalInteger("first-fished-age").orElse(Math.min(youngestCaught, ages.last()));
    fished = ages.between(firstFished, ages.last());
    require(fished.size() > 0, "first-fished-age", "the first fished age is above the plus group");
    flatFrom = flatFrom(settings.child("selectivity"));
    meanFAges = meanFAges();
    ownMortalityTo =
        settings
            .optionalInteger("own-mortality-to")
            .orElse(
                IntStream.rangeClosed(0, MAX_AGE)
                    .filter(a -> species.atAge("mortality", a).isPresent())
                    .max()
                    .orElse(fished.first()));
    rough = new CohortAnalysis(this, catches);
    model
        .problems()
        .note(
            settings.location(),
            "ages "
                + ages.first()
                + " to "
                + ages.last()
                + "+, years "
                + fitted.first()
                + " to "
                + fitted.last()
                + "; fished from age "
                + fished.first()
                + ", with flat selectivity from age "
                + flatFrom);
  }

  /** Only the ends of these ranges count, so a gap would be filled unasked. */
  private void requireUnbroken(ModelBuilder model, String key) {
    Optional<Range> broken = settings.optionalRange(key).filter(range -> !range.isUnbroken());
    if (broken.isEmpty() || model.rules().isBefore(Release.V1_1)) {
      return;
    }
    Range range = broken.get();
    String whole = range.first() + (range.isOpen() ? "+" : "-" + range.last());
    if (range.toString().equals(range.first() + ", " + range.last())) {
      model.problems().note(settings.location(key), "`" + key + "` is taken as all of " + whole);
      return;
    }
    String remedy =
        "reference-ages".equals(key)
            ? ""
            : ", and leave the data of the others out with `exclude` under `observations`";
    throw new InputException(
        settings.location(key),
        "the "
            + key.replace('-', ' ')
            + " must be unbroken, but "
            + range
            + " has a gap; write "
            + whole
            + remedy);
  }

  private Axis ages(Table table) {
    int youngest = Integer.MAX_VALUE;
    int oldest = 0;
    for (Row row : table.rows()) {
      int age = row.integer("age");
      if (age < 0 || age > MAX_AGE) {
        throw new InputException(
            row.location(), "age " + age + " is not from 0 to " + MAX_AGE + "; is it mistyped?");
      }
      youngest = Math.min(youngest, age);
      oldest = Math.max(oldest, age);
    }
    Optional<Range> given = settings.optionalRange("ages");
    if (given.isPresent()) {
      youngest = given.get().first();
      oldest = given.get().isOpen() ? oldest : given.get().last();
    }
    require(
        youngest >= 0 && oldest > youngest && oldest <= MAX_AGE,
        "ages",
        "the model needs two ages or more, from 0 to " + MAX_AGE);
    return Axis.range("age", youngest, oldest).withPlusGroup();
  }

  private Axis years(ModelBuilder model, Table table) {
    Optional<Range> given = settings.optionalRange("years");
    if (given.isEmpty()) {
      return model.years(table);
    }
    return given.get().isOpen()
        ? model.years(table.filter(row -> given.get().contains(row.integer("year"))))
        : model.years(given.get().first(), given.get().last());
  }

  private int flatFrom(Settings selectivity) {
    // Unless asked, the plus group shares its selectivity: one of its own makes a long ridge.
    int highest = selectivity.isSet("flat-from") ? ages.last() : ages.last() - 1;
    return Math.max(fished.first(), Math.min(selectivity.integer("flat-from"), highest));
  }

  private Axis meanFAges() {
    Optional<Range> given = settings.optionalRange("reference-ages");
    if (given.isEmpty()) {
      Axis between = fished.between(fished.first() + 1, flatFrom - 1);
      return between.size() > 0 ? between : fished;
    }
    Axis chosen = fished.between(given.get().first(), given.get().last());
    require(chosen.size() > 0, "reference-ages", "none of these ages is fished");
    return chosen;
  }

  private void require(boolean condition, String key, String message) {
    if (!condition) {
      throw new InputException(settings.location(key), message);
    }
  }

  /** The age whose selectivity holds at this one. */
  int selectedAs(int a) {
    return a == ages.last() && settings.child("selectivity").flag("free-plus-group")
        ? a
        : Math.min(a, flatFrom);
  }

  /** The centre of the priors of ln N. Past the last age that has one, it falls steadily. */
  double typical(int age) {
    for (int a = age; a >= 0; a--) {
      OptionalDouble given = settings.atAge("typical", a);
      given = given.isPresent() ? given : species.atAge("typical", a);
      if (given.isPresent()) {
        return given.getAsDouble() - TYPICAL_FALL * (age - a);
      }
    }
    return rough.meanLogNumbers(age);
  }

  double adultMortality() {
    return species
        .settings()
        .optionalNumber("adult-mortality")
        .orElse(biology.meanMortality(ages.last()).orElse(ADULT_MORTALITY));
  }

  /** The centre of the prior of natural mortality at an age. */
  double usualMortality(int a) {
    if (biology.isMortalityGiven() || a > ownMortalityTo) {
      return biology.isMortalityGiven() ? biology.meanMortality(a).orElse(0) : adultMortality();
    }
    double relativeMass = biology.meanMass(a) / biology.meanMass(ages.last());
    double byMass =
        relativeMass > 0 && relativeMass < 1 ? Math.pow(relativeMass, MASS_EXPONENT) : 1;
    return species
        .atAge("mortality", a)
        .orElse(biology.meanMortality(a).orElse(adultMortality() * byMass));
  }

  /** The spawning biomass of these ln N by age, over the fitted years. */
  double spawners(IntToDoubleFunction logNumbers) {
    double sum = 0;
    for (int a : ages) {
      double numbers = Math.exp(logNumbers.applyAsDouble(a));
      sum +=
          numbers
              * fitted.stream().mapToDouble(y -> biology.spawningMass(a, y)).average().orElse(0);
    }
    return sum;
  }

  /** Numbers are in thousands. */
  String biomassUnit() {
    String mass = species.settings().text("mass-unit");
    return mass.equals("kg") ? "t" : mass.equals("g") ? "kg" : "1000 " + mass;
  }
}
