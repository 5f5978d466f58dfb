package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Named;
import org.otolith.graph.Op;

/**
 * A row for each reported value. States are smoothed, and the delta method adds the uncertainty of
 * the parameters to theirs (Kass and Steffey 1989); other functions of states come from draws.
 */
final class EstimateTable {
  private static final int DRAWS = 2000;
  private static final double STEP = 1e-4;

  private final Maximum maximum;
  private final ApproximateDraws source;
  private final boolean conditional;
  private final List<Named> reported;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> undetermined;

  /**
   * Summarises a maximum.
   *
   * @param conditional whether the states' errors take the parameters as known
   */
  EstimateTable(Maximum maximum, ApproximateDraws source, boolean conditional) {
    this.source = source;
    this.conditional = conditional;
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
      simulate(simulated);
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
    List<Moments> moments =
        maximum.model().smoothed(maximum.point(ObservedInformation::position), values);
    double[] added = conditional ? new double[values.size()] : varianceFromParameters(values);
    for (int k = 0; k < indices.size(); k++) {
      Named value = reported.get(indices.get(k));
      double mean = moments.get(k).mean();
      double sd =
          moments.get(k).isKnown() ? Math.sqrt(moments.get(k).variance() + added[k]) : Double.NaN;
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

  /** The variance of each smoothed mean over the normal approximation for the parameters. */
  private double[] varianceFromParameters(List<Expr> values) {
    Evaluator evaluator = Evaluator.of(maximum.graph(), values);
    double[] centre = evaluator.evaluate(source.centre(ObservedInformation::position));
    double[] variances = new double[values.size()];
    for (ObservedInformation part : maximum.parts()) {
      for (double[] axis : part.axes()) {
        double step = STEP / Math.max(1, Arrays.stream(axis).map(Math::abs).max().orElseThrow());
        double[] moved =
            evaluator.evaluate(
                source.centre(each -> each == part ? part.moved(axis, step) : each.position()));
        for (int k = 0; k < variances.length; k++) {
          variances[k] += Math.pow((moved[k] - centre[k]) / step, 2);
        }
      }
    }
    return variances;
  }

  private void simulate(List<Integer> indices) {
    Evaluator evaluator =
        Evaluator.of(maximum.graph(), indices.stream().map(i -> reported.get(i).expr()).toList());

    double[][] draws = new double[indices.size()][DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] values =
          evaluator.evaluate(conditional ? source.givenEstimates() : source.apply(draw));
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
