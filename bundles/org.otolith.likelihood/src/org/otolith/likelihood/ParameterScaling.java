package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.likelihood.ParameterTransform.Shape;

/**
 * Chooses a part's coordinates and first start. All sizes come from the model's hints or from the
 * likelihood itself, so the search does not depend on the units of the data.
 */
final class ParameterScaling {
  private static final int DECADES = 30;

  private final Graph graph;
  private final List<Variable> parameters;
  private final Evaluator likelihood;
  private final double[] point;
  private final double value;

  ParameterScaling(Graph graph, LikelihoodBlock part) {
    this.graph = graph;
    parameters = part.parameters();
    likelihood = Evaluator.of(graph, part.logLikelihood());
    point = new double[graph.size()];
    value = findStart();
  }

  NegativeLogLikelihood likelihood() {
    List<ParameterTransform> coordinates = new ArrayList<>();
    for (Variable parameter : parameters) {
      int row = RowScale.rowOf(parameter);
      if (row == 0) {
        coordinates.add(coordinate(parameter));
      } else {
        double length = point[parameter.index()];
        coordinates
            .subList(coordinates.size() - row, coordinates.size())
            .replaceAll(old -> new ParameterTransform(Shape.FREE, 0, length));
        coordinates.add(new ParameterTransform(Shape.ROW_SCALE, 0, length));
      }
    }
    return new NegativeLogLikelihood(likelihood, graph.size(), parameters, coordinates);
  }

  /** The first start, as a point of the marginal graph. */
  double[] start() {
    return point.clone();
  }

  static double lower(Variable parameter) {
    return parameter.distribution().lower().constant();
  }

  static double upper(Variable parameter) {
    return parameter.distribution().upper().constant();
  }

  /**
   * Takes the hints. The one-sided parameters without one all get the same power of 10: of those
   * that fit about as well as the best, the nearest to where the fit begins to suffer.
   */
  private double findStart() {
    if (parameters.stream().allMatch(parameter -> hasHint(parameter) || !isOneSided(parameter))) {
      return placeStart(1);
    }
    double[] values =
        IntStream.rangeClosed(-DECADES, DECADES)
            .mapToDouble(power -> placeStart(Math.pow(10, power)))
            .toArray();
    double best = Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
    int[] good = IntStream.range(0, values.length).filter(i -> values[i] > best - 1).toArray();
    if (good.length == 0 || good.length == values.length) {
      return placeStart(1);
    }
    int last = good[good.length - 1];
    return placeStart(Math.pow(10, (last < values.length - 1 ? last : good[0]) - DECADES));
  }

  private double placeStart(double size) {
    for (Variable parameter : parameters) {
      point[parameter.index()] =
          hasHint(parameter) ? graph.start(parameter) : guess(parameter, size);
    }
    return likelihood.value(point);
  }

  private boolean hasHint(Variable parameter) {
    return graph.start(parameter) > lower(parameter) && graph.start(parameter) < upper(parameter);
  }

  private static boolean isOneSided(Variable parameter) {
    return Double.isFinite(lower(parameter)) != Double.isFinite(upper(parameter));
  }

  private static double guess(Variable parameter, double size) {
    double lower = lower(parameter);
    double upper = upper(parameter);
    if (isOneSided(parameter)) {
      return Double.isFinite(lower) ? lower + size : upper - size;
    }
    return Double.isFinite(lower) ? (lower + upper) / 2 : 0;
  }

  private ParameterTransform coordinate(Variable parameter) {
    double lower = lower(parameter);
    double upper = upper(parameter);
    double start = point[parameter.index()];

    if (isOneSided(parameter)) {
      double bound = Double.isFinite(lower) ? lower : upper;
      boolean even = bound == 0 && valueAt(parameter, -start) == value;
      return new ParameterTransform(even ? Shape.SIGNED : Shape.SQUARED, bound, start - bound);
    }
    if (Double.isInfinite(lower)) {
      return new ParameterTransform(Shape.FREE, start, reach(parameter));
    }
    // Bounds are often far wider than the values that matter, so the likelihood sets the pace.
    double rate = Math.min(1, reach(parameter) / Math.sqrt((start - lower) * (upper - start)));
    return new ParameterTransform(Shape.SINE, (lower + upper) / 2, (upper - lower) / 2, rate);
  }

  /** A distance over which a parameter changes the log-likelihood by several units. */
  private double reach(Variable parameter) {
    double start = point[parameter.index()];
    double first = start == 0 ? 1 : Math.abs(start);
    double step = first;
    for (int attempt = 0; attempt < 3 * DECADES; attempt++) {
      double change =
          Math.abs(valueAt(parameter, start + step) - value)
              + Math.abs(valueAt(parameter, start - step) - value);
      if (change > 1 && change < 100) {
        return step * Math.sqrt(10 / change);
      }
      step *= change <= 1 ? 3 : 1 / 3.0;
    }
    return first;
  }

  private double valueAt(Variable parameter, double at) {
    double kept = point[parameter.index()];
    point[parameter.index()] = at;
    double moved = likelihood.value(point);
    point[parameter.index()] = kept;
    return moved;
  }
}
