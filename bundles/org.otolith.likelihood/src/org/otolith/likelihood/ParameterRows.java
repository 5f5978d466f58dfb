package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.sampler.Estimate.Row;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.dense.Vectors;

/** Estimates, standard errors and intervals of functions of the parameters, by the delta method. */
final class ParameterRows {
  /** The normal quantile for a 95% interval. */
  static final double Z = 1.959963984540054;

  private static final int PATH_POINTS = 4;

  /** A standard error below this share of its estimate is only the rounding of differences. */
  private static final double ROUNDING = 1e-11;

  private final Maximum maximum;
  private final List<Named> values;
  private final Evaluator evaluator;
  private final double[] estimates;

  /** For each part, the slope of each value by each coordinate. */
  private final Map<ObservedInformation, double[][]> slopes = new IdentityHashMap<>();

  private final List<String> undetermined = new ArrayList<>();

  ParameterRows(Maximum maximum, List<Named> values) {
    this.maximum = maximum;
    this.values = values;
    evaluator = Evaluator.of(maximum.graph(), values.stream().map(Named::expr).toList());
    estimates = evaluator.evaluate(maximum.point(ObservedInformation::position));
    maximum.parts().forEach(part -> slopes.put(part, differentiate(part)));
  }

  /** The names of the rows made so far along which the likelihood is flat. */
  List<String> undetermined() {
    return undetermined;
  }

  Row row(int index) {
    String name = values.get(index).name();
    double estimate = estimates[index];
    double variance = 0;
    boolean open = false;
    for (ObservedInformation part : maximum.parts()) {
      open |= part.isUndetermined(slopes(part, index));
      for (double[] axis : part.axes()) {
        variance += Math.pow(Vectors.dot(slopes(part, index), axis), 2);
      }
    }
    double se = Math.sqrt(variance);
    Optional<Place> place = place(values.get(index).expr());
    if (place.isPresent() && place.get().part().isOnBound(place.get().index())) {
      return new Row(
          name,
          place.get().coordinate().isEndless() ? estimate : place.get().bound(),
          Double.NaN,
          Double.NaN,
          Double.NaN);
    }
    if (open) {
      undetermined.add(name);
    }
    if (open || !(se > ROUNDING * Math.abs(estimate)) && place.isEmpty()) {
      return new Row(name, estimate, Double.NaN, Double.NaN, Double.NaN);
    }
    Shape shape = place.map(found -> found.coordinate().shape()).orElse(Shape.FREE);
    return switch (shape) {
      case SIGNED, SQUARED, PRECISION ->
          onCubeRootScale(name, estimate, se, place.orElseThrow().bound());
      case CAPPED -> {
        Row row = onCubeRootScale(name, estimate, se, 0);
        double cap = NaturalLikelihood.upper((Variable) values.get(index).expr());
        yield new Row(name, estimate, se, row.lower(), Math.min(row.upper(), cap));
      }
      case LOG_SPREAD -> new Row(name, estimate, se, estimate - Z * se, estimate + Z * se);
      default -> alongPath(index, se);
    };
  }

  /** The cube root makes a variance's or standard deviation's likelihood nearly symmetric. */
  private static Row onCubeRootScale(String name, double estimate, double se, double bound) {
    double distance = estimate - bound;
    double reach = Z * se / (3 * Math.abs(distance));
    double near = bound + distance * Math.pow(Math.max(0, 1 - reach), 3);
    double far = bound + distance * Math.pow(1 + reach, 3);
    return new Row(name, estimate, se, Math.min(near, far), Math.max(near, far));
  }

  /**
   * The range of a value as the parameters move 1.96 standard errors in the way that changes it
   * most. Unlike the estimate plus or minus, it never leaves the possible values.
   */
  private Row alongPath(int index, double se) {
    double lower = estimates[index];
    double upper = lower;
    Map<ObservedInformation, double[]> ways = new IdentityHashMap<>();
    for (ObservedInformation part : maximum.parts()) {
      double[] way = new double[part.likelihood().size()];
      for (double[] axis : part.axes()) {
        double weight = Vectors.dot(slopes(part, index), axis) / se;
        Vectors.addScaled(way, weight, axis, way.length);
      }
      ways.put(part, way);
    }
    for (int k = -PATH_POINTS; k <= PATH_POINTS; k++) {
      double length = Z * k / PATH_POINTS;
      double value =
          evaluator
              .evaluate(
                  maximum.point(
                      part -> part.moved(ways.getOrDefault(part, new double[0]), length)))[index];
      lower = value < lower ? value : lower;
      upper = value > upper ? value : upper;
    }
    return new Row(values.get(index).name(), estimates[index], se, lower, upper);
  }

  private double[] slopes(ObservedInformation part, int index) {
    return slopes.getOrDefault(part, new double[0][])[index];
  }

  private double[][] differentiate(ObservedInformation part) {
    double[][] byValue = new double[values.size()][part.likelihood().size()];
    for (int i = 0; i < part.likelihood().size(); i++) {
      double[] way = new double[part.likelihood().size()];
      way[i] = part.step(i);
      double[] above =
          evaluator.evaluate(maximum.point(p -> p == part ? p.moved(way, 1) : p.position()));
      double[] below =
          evaluator.evaluate(maximum.point(p -> p == part ? p.moved(way, -1) : p.position()));
      for (int index = 0; index < values.size(); index++) {
        byValue[index][i] = (above[index] - below[index]) / (2 * way[i]);
      }
    }
    return byValue;
  }

  private record Place(ObservedInformation part, int index) {
    ParameterTransform coordinate() {
      return part.likelihood().coordinate(index);
    }

    /** The nearer of the parameter's own bounds, which a search may have stopped short of. */
    double bound() {
      Variable parameter = part.likelihood().parameter(index);
      double value = coordinate().value(part.position()[index]);
      double lower = NaturalLikelihood.lower(parameter);
      double upper = NaturalLikelihood.upper(parameter);
      return value - lower < upper - value ? lower : upper;
    }
  }

  private Optional<Place> place(Expr value) {
    for (ObservedInformation part : maximum.parts()) {
      for (int i = 0; i < part.likelihood().size(); i++) {
        if (maximum.variable(part, i) == value) {
          return Optional.of(new Place(part, i));
        }
      }
    }
    return Optional.empty();
  }
}
