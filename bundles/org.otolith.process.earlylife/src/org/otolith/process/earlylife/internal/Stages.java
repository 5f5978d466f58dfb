package org.otolith.process.earlylife.internal;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Distributions.uniform;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.process.earlylife.internal.Measure.ABUNDANCE;
import static org.otolith.process.earlylife.internal.Measure.SIZE;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.graph.Expr;

/**
 * The process: each stage's log abundance and log size are regressions on those of the stage
 * before. Where that stage lacks one of the two, the latest stage that has it stands in.
 */
final class Stages {
  /** The coefficients of one of the two equations. */
  private record Equation(
      Parameter intercept,
      Parameter byAbundance,
      Parameter bySize,
      Parameter byOlder,
      Parameter sigma,
      Rate rate) {}

  private final ModelBuilder model;
  private final Surveys surveys;
  private final Equation abundance;
  private final Equation size;
  private final Parameter rho;
  private final Parameter before;
  private final Quantity logN;
  private final Quantity logS;

  Stages(ModelBuilder model, Surveys surveys) {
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
    stages.forEach(this::estimate);
    for (int i : years) {
      for (int j : stages) {
        Expr shared = Expr.ZERO;
        if (has(ABUNDANCE, j)) {
          Expr mean = mean(abundance, i, j);
          Expr eps = logN.state(normal(mean, abundance.sigma().get(j)), i, j).minus(mean);
          shared = rho.has(j) ? eps.times(rho.get(j).over(abundance.sigma().get(j))) : shared;
        }
        if (has(SIZE, j)) {
          logS.state(normal(mean(size, i, j).plus(shared), size.sigma().get(j)), i, j);
        }
      }
    }
    describe();
  }

  Quantity states(Measure measure) {
    return measure == ABUNDANCE ? logN : logS;
  }

  /** The standard deviation of a state given the stage before. */
  Expr processSd(Measure measure, int j) {
    Expr own = (measure == ABUNDANCE ? abundance : size).sigma().get(j);
    return measure == SIZE && rho.has(j) ? sqrt(own.squared().plus(rho.get(j).squared())) : own;
  }

  /** The latest stage before this one that has a state. */
  static OptionalInt previous(Quantity states, int j) {
    int year = states.axes().get(0).first();
    return IntStream.range(0, j).filter(k -> states.has(year, k)).max();
  }

  private Equation declare(Measure measure, String rate, String a, String b, String c, String d) {
    Axis stages = surveys.stages();
    String of = measure.column;
    return new Equation(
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
      Series series = surveys.first(ABUNDANCE, j).orElseThrow();
      before.estimate(normal(level(series), series.sd()), j);
    }
  }

  private void estimate(Equation equation, Series series, double sizeLimit) {
    int j = series.stage();
    Optional<Series> earlierN = latestBefore(ABUNDANCE, j);
    Optional<Series> earlierS = latestBefore(SIZE, j);
    // Without centring the intercept must also make up for the levels of the series.
    double limit =
        20
            + Math.abs(level(series))
            + earlierN.map(one -> Math.abs(level(one))).orElse(0.0)
            + earlierS.map(one -> sizeLimit * Math.abs(level(one))).orElse(0.0)
            + (hasOlder(j) ? Math.abs(level(surveys.first(ABUNDANCE, j).orElseThrow())) : 0);
    model.start(equation.intercept().estimate(uniform(-limit, limit), j), level(series));
    if (earlierN.isPresent()) {
      model.start(equation.byAbundance().estimate(uniform(-1, 1), j), 0);
    }
    if (earlierS.isPresent()) {
      model.start(equation.bySize().estimate(uniform(-sizeLimit, sizeLimit), j), 0);
    }
    if (hasOlder(j)) {
      model.start(equation.byOlder().estimate(uniform(-1, 1), j), 0);
    }
    model.start(equation.sigma().estimate(uniform(0, 10), j), Math.min(5, 0.7 * series.sd()));
  }

  private Expr mean(Equation equation, int i, int j) {
    Expr mean = equation.rate().apply(equation.intercept().get(j), i, j);
    if (equation.byAbundance().has(j)) {
      mean =
          mean.plus(
              equation.byAbundance().get(j).times(logN.get(i, previous(logN, j).orElseThrow())));
    }
    if (equation.bySize().has(j)) {
      mean =
          mean.plus(equation.bySize().get(j).times(logS.get(i, previous(logS, j).orElseThrow())));
    }
    if (equation.byOlder().has(j)) {
      mean =
          mean.plus(
              equation
                  .byOlder()
                  .get(j)
                  .times(logN.has(i - 1, j) ? logN.get(i - 1, j) : before.get(j)));
    }
    return mean;
  }

  private boolean has(Measure measure, int j) {
    return surveys.first(measure, j).isPresent();
  }

  private boolean hasOlder(int j) {
    return j > 0 && has(ABUNDANCE, j) && model.settings().flag("inter-cohort");
  }

  private Optional<Series> latestBefore(Measure measure, int j) {
    OptionalInt stage = IntStream.range(0, j).filter(k -> has(measure, k)).max();
    return stage.isPresent() ? surveys.first(measure, stage.getAsInt()) : Optional.empty();
  }

  private double level(Series series) {
    return model.settings().flag("centre") ? 0 : series.mean();
  }

  private void describe() {
    boolean older = model.settings().flag("inter-cohort");
    model.equation(
        "ln N[i,j] = a[j] + b[j] ln N[i,j-1] + c[j] ln S[i,j-1]"
            + (older ? " + d[j] ln N[i-1,j]" : "")
            + " + eps,   eps ~ normal(0, sigma_N[j])");
    model.equation(
        "ln S[i,j] = A[j] + B[j] ln N[i,j-1] + C[j] ln S[i,j-1]"
            + (older ? " + D[j] ln N[i-1,j]" : "")
            + " + zeta,   zeta ~ normal(rho[j] eps / sigma_N[j], sigma_S[j])");
    model.equation(
        "for year classes i and stages j; the first stage has only intercepts and noise");
  }
}
