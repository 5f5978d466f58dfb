package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.Psis;
import org.otolith.diagnostics.internal.numerics.Sample;
import org.otolith.gaussian.Innovation;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;

/**
 * What one pass over a run's {@link Points} says of its priors and its likelihood.
 *
 * @param prior the log prior density of the parameters at each point
 * @param likelihood the log likelihood at each point
 * @param observations those that were fitted
 * @param pointwise the leave-one-out figures of each of them
 * @param draws how many points those figures rest on
 */
public record LogDensities(
    double[] prior,
    double[] likelihood,
    List<Observation> observations,
    List<Psis.Point> pointwise,
    int draws) {

  /** The table of observations by draws is kept to 64 MB, by using fewer draws. */
  private static final int MOST_CELLS = 16_000_000;

  private static final int FEWEST_DRAWS = 100;

  /** Whether a run has the draws and the observations for a leave-one-out score. */
  public static boolean canScore(Run run) {
    return run.isSampled()
        && run.draws().chains() * run.draws().perChain() >= FEWEST_DRAWS
        && run.model().graph().observations().stream().anyMatch(one -> !one.heldOut());
  }

  /** Those of a sampled run. */
  public static LogDensities of(Run run) {
    return run.shared(LogDensities.class, LogDensities::compute);
  }

  private static LogDensities compute(Run run) {
    Graph graph = run.model().graph();
    List<Observation> fitted = new ArrayList<>(graph.observations());
    fitted.removeIf(Observation::heldOut);
    int n = fitted.size();
    List<double[]> points = Points.of(run).all();
    int affordable = Math.max(FEWEST_DRAWS, MOST_CELLS / Math.max(1, n));
    float[][] table = new float[n][Math.min(points.size(), affordable)];
    int draws = Math.min(points.size(), affordable);
    Evaluator evaluator = Evaluator.of(graph, terms(graph, fitted));
    Function<double[], List<Innovation>> integrated =
        Structure.of(run).filter().map(filter -> filter.leaveOneOut()).orElse(point -> List.of());
    double[] values = new double[n + 2];
    double[] byIndex = new double[graph.observations().size()];
    double[] prior = new double[points.size()];
    double[] likelihood = new double[points.size()];
    for (int s = 0, stored = 0; s < points.size(); s++) {
      evaluator.evaluate(points.get(s), values);
      prior[s] = values[n + 1];
      values[n + 1] = 0;
      likelihood[s] = Sample.sum(values);
      if ((long) s * draws >= (long) stored * points.size()) {
        for (int i = 0; i < n; i++) {
          byIndex[fitted.get(i).index()] = values[i];
        }
        for (Innovation error : integrated.apply(points.get(s))) {
          byIndex[error.observation().index()] = error.logDensity();
        }
        for (int i = 0; i < n; i++) {
          table[i][stored] = (float) byIndex[fitted.get(i).index()];
        }
        stored++;
      }
    }
    return new LogDensities(prior, likelihood, fitted, smooth(table, draws), draws);
  }

  /** Each observation's log likelihood, then the rest of the likelihood, then the log prior. */
  private static List<Expr> terms(Graph graph, List<Observation> fitted) {
    List<Expr> terms = new ArrayList<>();
    for (Observation observation : fitted) {
      terms.add(observation.logLikelihood());
    }
    terms.add(Functions.sum(graph.factors().stream().map(Named::expr).toList()));
    terms.add(graph.logDensity(Variable.Role.PARAMETER));
    return terms;
  }

  private static List<Psis.Point> smooth(float[][] table, int draws) {
    Psis psis = new Psis(draws);
    double[] row = new double[draws];
    List<Psis.Point> pointwise = new ArrayList<>();
    for (float[] stored : table) {
      for (int s = 0; s < draws; s++) {
        row[s] = stored[s];
      }
      pointwise.add(psis.of(row));
    }
    return pointwise;
  }
}
