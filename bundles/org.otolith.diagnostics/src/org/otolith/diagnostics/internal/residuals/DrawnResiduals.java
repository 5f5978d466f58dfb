package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;

/**
 * Quantile residuals at many draws, which show how much of a residual belongs to the data and how
 * much to the draw.
 *
 * @param draws for each draw, the residual of each value; NaN where it has none
 * @param sds the mean standard deviation of each normal or lognormal value; NaN for any other
 */
record DrawnResiduals(List<double[]> draws, double[] sds) {
  private static final long STREAM = 0x5EED_0007L;

  /** The most normal residuals to work out, which keeps a report quick. */
  private static final int BUDGET = 1_000_000;

  /** About how many normal residuals cost as much as one that needs a distribution function. */
  private static final int COST_OF_OTHERS = 10;

  private static final int FEWEST_DRAWS = 10;

  /** Those of a run's observations. */
  static DrawnResiduals ofObservations(Run run) {
    return run.shared(
        DrawnResiduals.class, same -> of(run, run.model().graph().observations(), List.of()));
  }

  /** Those of some states from their own equations. */
  static DrawnResiduals ofStates(Run run, List<Variable> states) {
    return of(run, List.of(), states);
  }

  private static DrawnResiduals of(Run run, List<Observation> observations, List<Variable> states) {
    List<Distribution> distributions = new ArrayList<>();
    List<Expr> wanted = new ArrayList<>();
    for (Observation one : observations) {
      distributions.add(one.distribution());
      wanted.add(Expr.of(one.heldOut() ? 0 : one.value()));
      wanted.addAll(one.distribution().inputs());
    }
    for (Variable state : states) {
      distributions.add(state.distribution());
      wanted.add(state);
      wanted.addAll(state.distribution().inputs());
    }
    long cost = distributions.stream().mapToLong(one -> isGaussian(one) ? 1 : COST_OF_OTHERS).sum();
    Evaluator evaluator = Evaluator.of(run.model().graph(), wanted);
    double[][] inputs =
        distributions.stream().map(one -> new double[one.inputs().size()]).toArray(double[][]::new);
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    List<double[]> draws = new ArrayList<>();
    double[] sds = new double[distributions.size()];
    for (double[] point :
        ResidualPoints.of(run, (int) Math.max(FEWEST_DRAWS, BUDGET / Math.max(1, cost)))) {
      double[] values = evaluator.evaluate(point);
      double[] residuals = new double[distributions.size()];
      for (int i = 0, next = 0; i < residuals.length; next += 1 + inputs[i++].length) {
        System.arraycopy(values, next + 1, inputs[i], 0, inputs[i].length);
        sds[i] += isGaussian(distributions.get(i)) ? inputs[i][1] : Double.NaN;
        boolean heldOut = i < observations.size() && observations.get(i).heldOut();
        residuals[i] =
            heldOut ? Double.NaN : residual(distributions.get(i), values[next], inputs[i], random);
      }
      draws.add(residuals);
    }
    Arrays.setAll(sds, i -> sds[i] / draws.size());
    return new DrawnResiduals(draws, sds);
  }

  private static boolean isGaussian(Distribution distribution) {
    return distribution.isNormal() || distribution.isLognormal();
  }

  private static double residual(
      Distribution distribution, double value, double[] inputs, Rng random) {
    if (isGaussian(distribution)) {
      double error = (distribution.isNormal() ? value : Math.log(value)) - inputs[0];
      return inputs[1] > 0 ? error / inputs[1] : Double.NaN;
    }
    return QuantileResiduals.of(
        x -> distribution.cdf(x, inputs), value, distribution.family().isDiscrete(), random);
  }

  /** The residuals of one value, at the draws where it has one. */
  double[] at(int index) {
    double[] residuals = new double[draws.size()];
    for (int s = 0; s < residuals.length; s++) {
      residuals[s] = draws.get(s)[index];
    }
    return SampleStatistics.finite(residuals);
  }
}
