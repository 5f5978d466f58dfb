package org.otolith.testkit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Variable;

/** The gradient of the log density against central differences. */
final class GradientCheck {
  private static final int MOST_VARIABLES = 400;
  private static final double TOLERANCE = 1e-4;

  private GradientCheck() {}

  static List<String> faults(TypicalPoint point) {
    Evaluator density = Evaluator.of(point.graph, point.graph.logDensity());
    double[] x = point.values.clone();
    double[] gradient = new double[x.length];
    double value = density.gradient(x, gradient);
    if (!Double.isFinite(value)) {
      return List.of("the log density is " + value + " near the medians; give `start` values");
    }
    List<String> faults = new ArrayList<>();
    int stride = 1 + x.length / MOST_VARIABLES;
    for (Variable variable : point.graph.variables()) {
      int i = variable.index();
      boolean chosen = i % stride == 0 || variable.role() == Variable.Role.PARAMETER;
      if (chosen && !variable.distribution().family().isDiscrete()) {
        double[] bounds = point.bounds(variable.distribution());
        double room = Math.min(x[i] - bounds[0], bounds[1] - x[i]);
        double step = 1e-5 * Math.min(room, Math.max(1, Math.abs(x[i])));
        double slope = slope(density, x, i, step);
        // Rounding, and the curvature that a longer step shows, limit what differences can tell.
        double doubt =
            100 * Math.ulp(Math.abs(value) + 1) / step
                + Math.abs(slope(density, x, i, 2 * step) - slope);
        if (!(Math.abs(gradient[i] - slope) <= TOLERANCE * Math.abs(slope) + doubt)) {
          faults.add(
              "the gradient by "
                  + variable.name()
                  + " is "
                  + gradient[i]
                  + ", but differences give "
                  + slope);
        }
      }
    }
    return faults;
  }

  private static double slope(Evaluator density, double[] x, int i, double step) {
    double[] moved = x.clone();
    moved[i] = x[i] + step;
    double above = density.value(moved);
    moved[i] = x[i] - step;
    return (above - density.value(moved)) / (2 * step);
  }
}
