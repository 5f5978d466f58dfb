package org.otolith.likelihood;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Variable;

/** One block's log-likelihood in the parameters' own units, probed around a point. */
final class NaturalLikelihood {
  /** Steps are tripled or cut to a third so often, which spans any units that data come in. */
  private static final int RESCALINGS = 90;

  final List<Variable> parameters;
  final Evaluator evaluator;
  final double[] point;
  final double value;

  NaturalLikelihood(List<Variable> parameters, Evaluator evaluator, double[] point) {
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

  /** A distance over which a parameter changes the log-likelihood by several units. */
  double reach(Variable parameter) {
    double start = point[parameter.index()];
    return reach(start == 0 ? 1 : Math.abs(start), step -> valueAt(parameter, start + step));
  }

  /** The same along any path; the first step if the likelihood is flat there. */
  double reach(double first, DoubleUnaryOperator valueAfter) {
    double step = first;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < RESCALINGS; attempt++) {
      double change =
          Math.abs(valueAfter.applyAsDouble(step) - value)
              + Math.abs(valueAfter.applyAsDouble(-step) - value);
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
