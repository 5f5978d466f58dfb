package org.otolith.sampler.kalman.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.gaussian.Completer;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Named;
import org.otolith.graph.Op;
import org.otolith.graph.Rng;

/**
 * A row for each reported value. States are smoothed with the parameters at their estimates; other
 * functions of the states are summarised from the simulation smoother.
 */
final class Summary {
  private static final int DRAWS = 2000;

  private final Maximum maximum;
  private final List<Named> reported;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> undetermined;

  Summary(Maximum maximum, long seed) {
    this.maximum = maximum;
    reported = maximum.graph().reported();
    reported.forEach(
        value -> rows.add(new Row(value.name(), Double.NaN, Double.NaN, Double.NaN, Double.NaN)));
    LinearGaussian model = maximum.model();
    List<Integer> plain = new ArrayList<>();
    List<Integer> smoothed = new ArrayList<>();
    List<Integer> simulated = new ArrayList<>();
    for (int i = 0; i < reported.size(); i++) {
      Expr value = reported.get(i).expr();
      (model.isFreeOfStates(value)
              ? plain
              : model.isAffine(logarithmOrSelf(value)) ? smoothed : simulated)
          .add(i);
    }
    ParameterRows parameters =
        new ParameterRows(maximum, plain.stream().map(reported::get).toList());
    IntStream.range(0, plain.size()).forEach(i -> rows.set(plain.get(i), parameters.row(i)));
    undetermined = parameters.undetermined();
    smooth(smoothed);
    if (!simulated.isEmpty()) {
      simulate(simulated, Rng.of(seed, 1));
    }
  }

  List<Row> rows() {
    return rows;
  }

  /** The values along which the likelihood is flat. */
  List<String> undetermined() {
    return undetermined;
  }

  private static Expr logarithmOrSelf(Expr value) {
    return value.op() == Op.EXP ? value.argument(0) : value;
  }

  private void smooth(List<Integer> indices) {
    List<Expr> values = indices.stream().map(i -> logarithmOrSelf(reported.get(i).expr())).toList();
    List<Moments> moments = maximum.model().smoothed(maximum.point(Curvature::position), values);
    for (int k = 0; k < indices.size(); k++) {
      Named value = reported.get(indices.get(k));
      double mean = moments.get(k).mean();
      double sd = moments.get(k).isKnown() ? moments.get(k).sd() : Double.NaN;
      double lower = mean - ParameterRows.Z * sd;
      double upper = mean + ParameterRows.Z * sd;
      rows.set(
          indices.get(k),
          value.expr().op() == Op.EXP
              ? new Row(
                  value.name(),
                  Math.exp(mean),
                  Math.exp(mean) * sd,
                  Math.exp(lower),
                  Math.exp(upper))
              : new Row(value.name(), mean, sd, lower, upper));
    }
  }

  private void simulate(List<Integer> indices, Rng random) {
    Evaluator evaluator =
        Evaluator.of(maximum.graph(), indices.stream().map(i -> reported.get(i).expr()).toList());
    Completer completer = maximum.model().completer();
    double[] estimates = maximum.marginalPoint(Curvature::position);
    double[] point = new double[maximum.graph().size()];
    double[][] draws = new double[indices.size()][DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      completer.complete(estimates, point, random);
      double[] values = evaluator.evaluate(point);
      for (int k = 0; k < values.length; k++) {
        draws[k][draw] = values[k];
      }
    }
    for (int k = 0; k < indices.size(); k++) {
      DescriptiveStatistics sample = new DescriptiveStatistics(draws[k]);
      rows.set(
          indices.get(k),
          new Row(
              reported.get(indices.get(k)).name(),
              sample.getPercentile(50),
              sample.getStandardDeviation(),
              sample.getPercentile(2.5),
              sample.getPercentile(97.5)));
    }
  }
}
