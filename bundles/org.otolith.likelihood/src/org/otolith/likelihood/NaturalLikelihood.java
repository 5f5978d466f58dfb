package org.otolith.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.OneStepLikelihood;

/** One block's log-likelihood in the parameters' own units, probed around a point. */
final class NaturalLikelihood {
  /** Steps are tripled or cut to a third so often, which spans any units that data come in. */
  private static final int RESCALINGS = 90;

  final List<Variable> parameters;
  final Evaluator evaluator;
  final double[] point;
  final double value;
  final Function<double[], Optional<OneStepLikelihood>> standIns;
  private @Nullable Optional<OneStepLikelihood> standIn;

  NaturalLikelihood(
      List<Variable> parameters,
      Evaluator evaluator,
      Function<double[], Optional<OneStepLikelihood>> standIns,
      double[] point) {
    this.standIns = standIns;
    this.parameters = parameters;
    this.evaluator = evaluator;
    this.point = point;
    value = evaluator.value(point);
  }

  static double lower(Variable parameter) {
    return parameter.distribution().lower().constant();
  }

  static double upper(Variable parameter) {
    return parameter.distribution().upper().constant();
  }

  static boolean isOneSided(Variable parameter) {
    return Double.isFinite(lower(parameter)) != Double.isFinite(upper(parameter));
  }

  /** The log-likelihood with one parameter changed. */
  double valueAt(Variable parameter, double at) {
    double kept = point[parameter.index()];
    point[parameter.index()] = at;
    double moved = evaluator.value(point);
    point[parameter.index()] = kept;
    return moved;
  }

  /** The log-likelihood near the point, or a cheaper stand-in for it; writes its gradient. */
  double probe(double[] near, double[] gradient) {
    return standIn()
        .map(cheap -> cheap.withMovedStates(near, gradient))
        .orElseGet(() -> evaluator.gradient(near, gradient));
  }

  /** The same without a gradient. */
  double probe(double[] near) {
    return standIn().isPresent() ? probe(near, new double[near.length]) : evaluator.value(near);
  }

  /** Whether it is exact and cheap, and so has no stand-in. */
  boolean isFiltered() {
    return standIn().isEmpty();
  }

  private Optional<OneStepLikelihood> standIn() {
    Optional<OneStepLikelihood> found = standIn;
    if (found == null) {
      found = standIns.apply(point);
      standIn = found;
    }
    return found;
  }

  /** A distance over which a parameter changes the log-likelihood by several units. */
  double reach(Variable parameter) {
    double start = point[parameter.index()];
    return reach(
        start == 0 ? 1 : Math.abs(start),
        step -> {
          double[] moved = point.clone();
          moved[parameter.index()] += step;
          return probe(moved);
        });
  }

  /** The same along any path; the first step if the likelihood is flat there. */
  double reach(double first, DoubleUnaryOperator valueAfter) {
    double centre = standIn().isPresent() ? probe(point) : value;
    double step = first;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < RESCALINGS; attempt++) {
      double change =
          Math.abs(valueAfter.applyAsDouble(step) - centre)
              + Math.abs(valueAfter.applyAsDouble(-step) - centre);
      if (change > 1 && change < 100) {
        return step * Math.sqrt(10 / change);
      }
      tooShort = change <= 1 ? step : tooShort;
      tooLong = change <= 1 ? tooLong : step;
      if (tooLong < 4 * tooShort) {
        return tooShort;
      }
      step *= change <= 1 ? 3 : 1 / 3.0;
    }
    return first;
  }
}
