package org.otolith.process.earlylife.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.process.earlylife.internal.tables.Measure.ABUNDANCE;
import static org.otolith.process.earlylife.internal.tables.Measure.SIZE;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.process.earlylife.internal.tables.IndexSeries;
import org.otolith.process.earlylife.internal.tables.Measure;
import org.otolith.process.earlylife.internal.tables.SurveyTable;

/** The coefficients of each stage, with priors and starts that are scaled to its indices. */
final class StageParameters {
  /** The coefficients of log abundance or of log size on the stage before, and its noise. */
  record Regression(
      Parameter intercept,
      Parameter byAbundance,
      Parameter bySize,
      Parameter byOlder,
      Parameter sigma,
      Rate rate) {}

  final Regression abundance;
  final Regression size;
  final Parameter rho;
  final Parameter before;
  final Quantity logN;
  final Quantity logS;
  private final ModelBuilder model;
  private final SurveyTable surveys;

  StageParameters(ModelBuilder model, SurveyTable surveys) {
    this.model = model;
    this.surveys = surveys;
    Axis stages = surveys.stages();
    Axis years = surveys.years();
    abundance = declare(ABUNDANCE, "survival", "a", "b", "c", "d");
    size = declare(SIZE, "growth", "A", "B", "C", "D");
    rho = model.parameters("rho", "Size noise that goes with abundance noise", stages);
    before =
        model
            .parameters("log_N_before", "Log abundance of the year class before the first", stages)
            .asState();
    logN =
        model
            .quantity("log_N", "Log abundance", years, stages)
            .observedAs("log-abundance")
            .featured();
    logS = model.quantity("log_S", "Log size", years, stages).observedAs("log-size").featured();
    logN.logarithmic(at -> centre(ABUNDANCE, at[1]));
    logS.logarithmic(at -> centre(SIZE, at[1]));
    stages.forEach(this::estimate);
  }

  Quantity states(Measure measure) {
    return measure == ABUNDANCE ? logN : logS;
  }

  private Regression declare(Measure measure, String rate, String a, String b, String c, String d) {
    Axis stages = surveys.stages();
    String of = measure.column;
    return new Regression(
        model.parameters(a, "Intercept of log " + of, stages),
        model.parameters(b, "Effect of earlier abundance on " + of, stages),
        model.parameters(c, "Effect of earlier size on " + of, stages),
        model.parameters(d, "Effect of the previous year class on " + of, stages),
        model.parameters("sigma_" + measure.symbol, "Process noise in log " + of, stages),
        model.additiveRate(rate, surveys.years(), stages));
  }

  private void estimate(int j) {
    surveys.first(ABUNDANCE, j).ifPresent(series -> estimate(abundance, series, 20));
    surveys.first(SIZE, j).ifPresent(series -> estimate(size, series, 1));
    if (has(ABUNDANCE, j) && has(SIZE, j)) {
      // With no noise in abundance there is none for size to share.
      model.start(
          abundance.sigma().get(j).is(0) ? rho.fix(0, j) : rho.estimate(uniform(-10, 10), j), 0);
    }
    if (hasOlder(j)) {
      IndexSeries series = surveys.first(ABUNDANCE, j).orElseThrow();
      before.estimate(normal(level(series), series.sd()), j);
    }
  }

  private void estimate(Regression regression, IndexSeries series, double sizeLimit) {
    int j = series.stage();
    Optional<IndexSeries> earlierN = latestBefore(ABUNDANCE, j);
    Optional<IndexSeries> earlierS = latestBefore(SIZE, j);
    // Without centring the intercept must also make up for the levels of the series.
    double limit =
        20
            + Math.abs(level(series))
            + earlierN.map(one -> Math.abs(level(one))).orElse(0.0)
            + earlierS.map(one -> sizeLimit * Math.abs(level(one))).orElse(0.0)
            + (hasOlder(j) ? Math.abs(level(surveys.first(ABUNDANCE, j).orElseThrow())) : 0);
    model.start(regression.intercept().estimate(uniform(-limit, limit), j), level(series));
    if (earlierN.isPresent()) {
      model.start(regression.byAbundance().estimate(uniform(-1, 1), j), 0);
    }
    if (earlierS.isPresent()) {
      model.start(regression.bySize().estimate(uniform(-sizeLimit, sizeLimit), j), 0);
    }
    if (hasOlder(j)) {
      model.start(regression.byOlder().estimate(uniform(-1, 1), j), 0);
    }
    model.start(regression.sigma().estimate(uniform(0, 10), j), Math.min(5, 0.7 * series.sd()));
  }

  /** Whether a stage has a state for this measure. */
  boolean has(Measure measure, int j) {
    return surveys.first(measure, j).isPresent();
  }

  private boolean hasOlder(int j) {
    return j > 0 && has(ABUNDANCE, j) && model.settings().flag("inter-cohort");
  }

  private Optional<IndexSeries> latestBefore(Measure measure, int j) {
    OptionalInt stage = IntStream.range(0, j).filter(k -> has(measure, k)).max();
    return stage.isPresent() ? surveys.first(measure, stage.getAsInt()) : Optional.empty();
  }

  private double level(IndexSeries series) {
    return model.settings().flag("centre") ? 0 : series.mean();
  }

  /** What centring takes from the states of a stage. */
  private double centre(Measure measure, int j) {
    return surveys.first(measure, j).map(series -> series.mean() - level(series)).orElse(0.0);
  }
}
