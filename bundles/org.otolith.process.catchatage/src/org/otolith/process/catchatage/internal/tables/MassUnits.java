package org.otolith.process.catchatage.internal.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Release;
import org.otolith.core.model.ModelBuilder;
import org.otolith.data.Column;
import org.otolith.data.Table;

/** Brings the masses of a table into the species' unit, where the table states its own. */
final class MassUnits {
  private static final Map<String, Double> GRAMS =
      Map.ofEntries(
          Map.entry("mg", 1e-3),
          Map.entry("g", 1.0),
          Map.entry("gr", 1.0),
          Map.entry("gram", 1.0),
          Map.entry("gramme", 1.0),
          Map.entry("kg", 1e3),
          Map.entry("kilo", 1e3),
          Map.entry("kilogram", 1e3),
          Map.entry("lb", 453.59237),
          Map.entry("pound", 453.59237),
          Map.entry("t", 1e6),
          Map.entry("tonne", 1e6));
  private static final Pattern TITLE_IN_GRAMS =
      Pattern.compile("(?i)[(\\[]g[)\\]]|\\bin g\\b|\\bgram(?:me)?s?\\b");

  /** Few fish weigh more kilograms than this, and few fewer grams. */
  private static final double MOST_KG = 500;

  /** A title may outlive a change of unit, so it is doubted only for masses above this. */
  private static final double FEWEST_GRAMS = 5;

  private final ModelBuilder model;
  private final Table table;
  private final String wanted;
  private final String stated;

  MassUnits(ModelBuilder model, Table table) {
    this.model = model;
    this.table = table;
    wanted = model.species().settings().text("mass-unit");
    stated =
        model.rules().isBefore(Release.V1_1) ? "" : table.find("mass").map(Column::unit).orElse("");
  }

  /** What turns a mass of the table into one of the model. It says what it does. */
  DoubleUnaryOperator conversion() {
    double from = grams(stated);
    double to = grams(wanted);
    if (from > 0 && to > 0 && from != to) {
      String what = "mass is converted from " + stated + " to " + wanted;
      model.problems().note(table.location(), what);
      // In decimals, so that 62 g gives just what 0.062 kg does.
      return mass ->
          BigDecimal.valueOf(mass)
              .multiply(BigDecimal.valueOf(from))
              .divide(BigDecimal.valueOf(to), MathContext.DECIMAL64)
              .doubleValue();
    }
    if (from == 0 && table.has("mass")) {
      model.assume(table, "the model takes mass to be in " + wanted);
    }
    return DoubleUnaryOperator.identity();
  }

  /** Warns of masses that seem to be grams though the model takes them for kilograms. */
  void checkOldest(double mass) {
    boolean titled =
        stated.isEmpty()
            && mass > FEWEST_GRAMS
            && TITLE_IN_GRAMS.matcher(table.layout().title()).find();
    if ("kg".equals(wanted) && (mass > MOST_KG || titled)) {
      model
          .problems()
          .warning(
              table.location(),
              "the oldest fish weigh "
                  + Numbers.format(mass, 3)
                  + " kg"
                  + (titled ? ", but the table's title speaks of grams" : "")
                  + "; if these are grams, give the species `mass-unit: g`");
    }
  }

  /** The grams in a unit such as {@code kg} or {@code grams per fish}; 0 if it is unknown. */
  private static double grams(String unit) {
    String word = Names.key(unit).replaceFirst("^in ", "").split("[^\\p{L}]", 2)[0];
    return GRAMS.getOrDefault(word.replaceFirst("s$", ""), 0.0);
  }
}
