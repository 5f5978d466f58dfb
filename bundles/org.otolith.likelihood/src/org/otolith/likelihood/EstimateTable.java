package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Named;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.Signs;
import org.otolith.graph.internal.Special;
import org.otolith.marginal.StateIntegral;

/**
 * A row for each reported value. States have their moments given the parameters, and the delta
 * method adds the uncertainty of the parameters to theirs (Kass and Steffey 1989); functions of
 * states that have none come from draws.
 */
final class EstimateTable {
  private static final int DRAWS = 2000;
  private static final double STEP = 1e-4;

  private final Maximum maximum;
  private final ApproximateDraws source;
  private final boolean conditional;
  private final List<Named> reported;
  private final PositiveValues positive = new PositiveValues();
  private final List<Row> rows = new ArrayList<>();
  private final List<String> undeterminedParameters;
  private final List<String> undeterminedStates = new ArrayList<>();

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
    StateIntegral model = maximum.model();
    List<Integer> plain = new ArrayList<>();
    List<Integer> smoothed = new ArrayList<>();
    List<Integer> simulated = new ArrayList<>();
    for (int i = 0; i < reported.size(); i++) {
      Expr value = reported.get(i).expr();
      (model.isFreeOfStates(value)
              ? plain
              : model.hasMoments(logarithmOrSelf(value)) ? smoothed : simulated)
          .add(i);
    }
    ParameterRows parameters =
        new ParameterRows(maximum, plain.stream().map(reported::get).toList());
    IntStream.range(0, plain.size()).forEach(i -> rows.set(plain.get(i), parameters.row(i)));
    undeterminedParameters =
        parameters.undetermined().isEmpty() ? onRidges() : parameters.undetermined();
    double[] errorsOnOwnScale = smooth(smoothed);
    if (!simulated.isEmpty()) {
      simulate(simulated);
    }
    List<Expr> exact = smoothed.stream().map(i -> logarithmOrSelf(reported.get(i).expr())).toList();
    SortedSet<Integer> open = new TreeSet<>();
    UndeterminedValues.byMoments(exact, errorsOnOwnScale, maximum).stream()
        .forEach(k -> open.add(smoothed.get(k)));
    UndeterminedValues.byDraws(
            simulated.stream().map(i -> reported.get(i).expr()).toList(),
            simulated.stream().mapToDouble(i -> rows.get(i).se()).toArray(),
            maximum,
            source)
        .stream()
        .forEach(k -> open.add(simulated.get(k)));
    open.forEach(this::blank);
  }

  /** The parameters themselves, since a ridge matters even if nothing on it is reported. */
  private List<String> onRidges() {
    List<String> names = new ArrayList<>();
    for (ObservedInformation part : maximum.parts()) {
      int size = part.isFlatOnlyAtBounds() ? 0 : part.likelihood().size();
      for (int i = 0; i < size; i++) {
        double[] slopes = new double[size];
        slopes[i] = 1;
        if (part.isUndetermined(slopes)) {
          names.add(maximum.variable(part, i).name());
        }
      }
    }
    return names;
  }

  List<Row> rows() {
    return rows;
  }

  /** The functions of parameters along which the likelihood is flat. */
  List<String> undeterminedParameters() {
    return undeterminedParameters;
  }

  /** The functions of states that change along such a direction. */
  List<String> undeterminedStates() {
    return undeterminedStates;
  }

  private void blank(int index) {
    Row row = rows.get(index);
    rows.set(index, new Row(row.variable(), row.estimate(), Double.NaN, Double.NaN, Double.NaN));
    undeterminedStates.add(row.variable());
  }

  private static Expr logarithmOrSelf(Expr value) {
    return value.op() == Op.EXP ? value.argument(0) : value;
  }

  /** Fills some rows, and returns the standard error of each value or of its logarithm. */
  private double[] smooth(List<Integer> indices) {
    double[] errors = new double[indices.size()];
    List<Expr> values = indices.stream().map(i -> logarithmOrSelf(reported.get(i).expr())).toList();
    List<Moments> moments =
        maximum.model().moments(maximum.point(ObservedInformation::position), values);
    double[] added = conditional ? new double[values.size()] : varianceFromParameters(values);
    for (int k = 0; k < indices.size(); k++) {
      Named value = reported.get(indices.get(k));
      double mean = moments.get(k).mean();
      double sd =
          moments.get(k).isKnown() ? Math.sqrt(moments.get(k).variance() + added[k]) : Double.NaN;
      rows.set(indices.get(k), row(value, mean, sd));
      errors[k] = sd;
    }
    return errors;
  }

  /** An interval is normal on the log scale for a positive value, and in log odds for a share. */
  private Row row(Named value, double mean, double sd) {
    Expr expr = value.expr();
    if (expr.op() == Op.EXP) {
      return lognormal(value.name(), Math.exp(mean), sd);
    }
    double reach = ParameterRows.Z * sd;
    if (isShare(expr) && mean > 0 && mean < 1) {
      double odds = Math.log(mean / (1 - mean));
      double onOdds = reach / (mean * (1 - mean));
      return new Row(
          value.name(),
          mean,
          sd,
          Special.inverseLogit(odds - onOdds),
          Special.inverseLogit(odds + onOdds));
    }
    return mean > 0 && positive.holds(expr)
        ? lognormal(value.name(), mean, sd / mean)
        : new Row(value.name(), mean, sd, mean - reach, mean + reach);
  }

  private static boolean isShare(Expr value) {
    return value instanceof Variable state
        ? state.distribution().lower().is(0) && state.distribution().upper().is(1)
        : Signs.isCallOf("inverse_logit", value) || Signs.isCallOf("phi", value);
  }

  private static Row lognormal(String name, double median, double logSd) {
    double factor = Math.exp(ParameterRows.Z * logSd);
    return new Row(name, median, median * logSd, median / factor, median * factor);
  }

  /** The variance of each smoothed mean over the normal approximation for the parameters. */
  private double[] varianceFromParameters(List<Expr> values) {
    Evaluator evaluator = Evaluator.of(maximum.graph(), values);
    double[] centre =
        evaluator.evaluate(source.centre(maximum.marginalPoint(ObservedInformation::position)));
    double[] variances = new double[values.size()];
    for (ObservedInformation part : maximum.parts()) {
      for (double[] axis : part.axes()) {
        double step = STEP / Math.max(1, Arrays.stream(axis).map(Math::abs).max().orElseThrow());
        double[] moved = evaluator.evaluate(source.centre(maximum.marginalPoint(part, axis, step)));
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
