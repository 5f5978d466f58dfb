package org.otolith.process.earlylife.internal.model;

import static org.otolith.graph.Distributions.uniform;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.data.Row;
import org.otolith.graph.Expr;
import org.otolith.process.earlylife.internal.tables.IndexSeries;
import org.otolith.process.earlylife.internal.tables.Measure;
import org.otolith.process.earlylife.internal.tables.SurveyTable;
import org.otolith.spec.Settings;

/** The standard deviation of each logged index: known from the table, tied, or estimated. */
final class ObservationErrors {
  private static final String KEY = "observation-error";
  private static final String FALLBACK_KEY = "unknown-error";

  private final ModelBuilder model;
  private final Settings settings;
  private final EarlyLifeEquations equations;
  private final List<IndexSeries> all;
  private final boolean usesKnown;

  /** How an error is found where no known one is used: tied or estimated. */
  private final String otherwise;

  ObservationErrors(ModelBuilder model, SurveyTable surveys, EarlyLifeEquations equations) {
    this.model = model;
    this.equations = equations;
    settings = model.settings();
    all = Stream.of(Measure.values()).flatMap(measure -> surveys.series(measure).stream()).toList();
    usesKnown = "known".equals(settings.text(KEY));
    otherwise = settings.text(usesKnown ? FALLBACK_KEY : KEY);
    if (usesKnown) {
      reportUnknown();
    } else {
      reportUnused();
    }
  }

  /**
   * The standard deviation of each row of a series.
   *
   * @param estimated the errors of its measure, whose cell k is filled if the series needs one
   */
  Function<Row, Expr> of(IndexSeries series, Parameter estimated, int k) {
    if (usesKnown && lacking(series).isEmpty()) {
      return row -> known(series, row);
    }
    Expr other;
    if ("estimated".equals(otherwise)) {
      other = estimated.estimate(uniform(0, 10), k);
      model.start(other, Math.min(5, 0.5 * series.sd()));
    } else {
      other = equations.processSd(series.measure(), series.stage());
    }
    return row -> usesKnown && isGiven(series, row) ? known(series, row) : other;
  }

  /** The standard deviations, for the methods section. */
  String inWords() {
    String other =
        "estimated".equals(otherwise)
            ? "the standard deviations sigma_obs_N and sigma_obs_S"
            : "the standard deviations sigma_N[j] and sqrt(sigma_S[j]^2 + rho[j]^2)";
    if (!usesKnown) {
      return other;
    }
    return isMixed()
        ? "a known standard deviation where the table gives one ("
            + names(withKnown())
            + "), and elsewhere "
            + other
        : "a known standard deviation";
  }

  private void reportUnknown() {
    if (withKnown().isEmpty() && model.options().lastYear() == null) {
      throw new InputException(
          settings.location(KEY),
          "`observation-error: known` needs abundance_sd or size_sd, the standard deviation of the logarithm, beside the values that have one");
    }
    if (isMixed()) {
      model
          .problems()
          .note(
              settings.location(KEY),
              "errors are known for "
                  + names(withKnown())
                  + ", and "
                  + otherwise
                  + " elsewhere; `"
                  + FALLBACK_KEY
                  + "` chooses between tied and estimated");
    }
    for (IndexSeries series : withKnown()) {
      List<Row> lacking = lacking(series);
      if (!lacking.isEmpty()) {
        model
            .problems()
            .warning(
                lacking.get(0).location(),
                names(List.of(series))
                    + " has no "
                    + column(series)
                    + " in "
                    + lacking.size()
                    + " of its "
                    + Numbers.count(series.rows().size(), "row")
                    + ", so the error there is "
                    + otherwise
                    + "; fill it in if it is known");
      }
    }
  }

  private void reportUnused() {
    if (settings.isSet(FALLBACK_KEY)) {
      model
          .problems()
          .warning(
              settings.location(FALLBACK_KEY),
              "`" + FALLBACK_KEY + "` has no effect unless `observation-error` is known");
    }
    if (!withKnown().isEmpty()) {
      String message =
          "the known errors of "
              + names(withKnown())
              + " are not used, since all errors are "
              + otherwise
              + "; `observation-error: known` uses them";
      // Whoever wrote the key has chosen; whoever left it out may not know of it.
      model
          .problems()
          .add(
              settings.isSet(KEY)
                  ? Problem.note(settings.location(KEY), message)
                  : Problem.warning(settings.location(), message));
    }
  }

  private boolean isMixed() {
    return all.stream().anyMatch(series -> !lacking(series).isEmpty());
  }

  private List<IndexSeries> withKnown() {
    return all.stream().filter(series -> lacking(series).size() < series.rows().size()).toList();
  }

  private static List<Row> lacking(IndexSeries series) {
    return series.rows().values().stream().filter(row -> !isGiven(series, row)).toList();
  }

  private static boolean isGiven(IndexSeries series, Row row) {
    return row.table().has(column(series)) && !row.isMissing(column(series));
  }

  private static Expr known(IndexSeries series, Row row) {
    double sd = row.number(column(series));
    if (!(sd >= 0 && Double.isFinite(sd))) {
      throw new InputException(
          row.location(),
          column(series)
              + " "
              + Numbers.format(sd)
              + " is not a standard deviation; mend it, or leave it empty if it is unknown");
    }
    return Expr.of(series.power() * sd);
  }

  private static String column(IndexSeries series) {
    return series.measure().column + "_sd";
  }

  private static String names(List<IndexSeries> series) {
    return String.join(
        ", ", series.stream().map(one -> one.measure().column + " at " + one.label()).toList());
  }
}
