package org.otolith.likelihood;

import static org.otolith.likelihood.NaturalLikelihood.lower;
import static org.otolith.likelihood.NaturalLikelihood.upper;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Variable;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.likelihood.SpreadParameters.Form;

/**
 * Chooses a block's coordinates about a start. All sizes come from that start or from the
 * likelihood itself, so the search does not depend on the units of the data.
 */
final class ParameterScaling {
  private final NaturalLikelihood likelihood;
  private final SpreadParameters spreads;
  private final boolean rough;
  private final Map<Variable, Double> reaches = new LinkedHashMap<>();
  private final RidgeShear shear;

  private ParameterScaling(
      NaturalLikelihood likelihood, SpreadParameters spreads, boolean rough, List<Variable> held) {
    this.likelihood = likelihood;
    this.spreads = spreads;
    this.rough = rough;
    List<Variable> parameters = likelihood.parameters;
    Set<Variable> correlations = new HashSet<>();
    for (int i = 0; i < parameters.size(); i++) {
      int row = RowScale.rowOf(parameters.get(i));
      correlations.addAll(row == 0 ? List.of() : parameters.subList(i - row, i + 1));
    }
    List<Variable> free = new ArrayList<>();
    for (Variable parameter : parameters) {
      if (!correlations.contains(parameter)
          && !NaturalLikelihood.isOneSided(parameter)
          && !isLogSpread(parameter)
          && (rough || spreads.form(parameter) != Form.DEVIATION)) {
        reaches.put(parameter, likelihood.reach(parameter));
        free.addAll(
            isFree(parameter) && !held.contains(parameter) ? List.of(parameter) : List.of());
      }
    }
    shear = RidgeShear.find(likelihood, free, reaches);
  }

  /** The likelihood in coordinates that can reach a bound, for a start of the right size. */
  static NegativeLogLikelihood exact(NaturalLikelihood likelihood, SpreadParameters spreads) {
    return new ParameterScaling(likelihood, spreads, false, List.of()).function();
  }

  /** The same, with one parameter that its own coordinate alone moves, so that it can be held. */
  static NegativeLogLikelihood holding(
      NaturalLikelihood likelihood, SpreadParameters spreads, Variable held) {
    return new ParameterScaling(likelihood, spreads, false, List.of(held)).function();
  }

  /** The likelihood in coordinates that can cross orders of magnitude. */
  static NegativeLogLikelihood rough(NaturalLikelihood likelihood, SpreadParameters spreads) {
    return new ParameterScaling(likelihood, spreads, true, List.of()).function();
  }

  private NegativeLogLikelihood function() {
    List<ParameterTransform> transforms = new ArrayList<>();
    for (Variable parameter : likelihood.parameters) {
      int row = RowScale.rowOf(parameter);
      if (row == 0) {
        transforms.add(transform(parameter));
      } else {
        double length = likelihood.point[parameter.index()];
        transforms
            .subList(transforms.size() - row, transforms.size())
            .replaceAll(old -> new ParameterTransform(Shape.FREE, 0, length));
        transforms.add(new ParameterTransform(Shape.ROW_SCALE, 0, length));
      }
    }
    return new NegativeLogLikelihood(likelihood, transforms, shear);
  }

  private static boolean isFree(Variable parameter) {
    return Double.isInfinite(lower(parameter)) && Double.isInfinite(upper(parameter));
  }

  private boolean isLogSpread(Variable parameter) {
    return isFree(parameter) && spreads.form(parameter) == Form.LOGARITHM;
  }

  private ParameterTransform transform(Variable parameter) {
    double start = likelihood.point[parameter.index()];
    if (isLogSpread(parameter)) {
      Shape shape = rough ? Shape.FREE : Shape.LOG_SPREAD;
      return new ParameterTransform(
          shape, start, 1 / spreads.logSlope(parameter), spreads.floor(parameter));
    }
    if (NaturalLikelihood.isOneSided(parameter)) {
      return oneSided(parameter, start);
    }
    if (!rough && isEven(parameter, start)) {
      double floor = floored(parameter, 0, start);
      double range = upper(parameter) - floor;
      return new ParameterTransform(Shape.CAPPED, floor, range, Math.asin((start - floor) / range));
    }
    double reach = shear.reach(parameter).orElse(reaches.getOrDefault(parameter, 1.0));
    if (isFree(parameter)) {
      return new ParameterTransform(Shape.FREE, start, reach);
    }
    double lower = floored(parameter, lower(parameter), start);
    double upper = upper(parameter);
    // Bounds are often far wider than the values that matter, so the likelihood sets the pace.
    double rate = Math.min(1, reach / Math.sqrt((start - lower) * (upper - start)));
    return new ParameterTransform(Shape.SINE, (lower + upper) / 2, (upper - lower) / 2, rate);
  }

  private ParameterTransform oneSided(Variable parameter, double start) {
    double bound = Double.isFinite(lower(parameter)) ? lower(parameter) : upper(parameter);
    Form form = spreads.form(parameter);
    if (rough) {
      return new ParameterTransform(Shape.EXPONENTIAL, bound, start - bound);
    }
    if (form == Form.PRECISION) {
      return new ParameterTransform(Shape.PRECISION, 0, start, spreads.floor(parameter));
    }

    double origin = floored(parameter, bound, start);
    return new ParameterTransform(
        isEven(parameter, start) ? Shape.SIGNED : Shape.SQUARED, origin, start - origin);
  }

  /** Whether the likelihood leaves 0 as a parabola in a parameter, as in a standard deviation. */
  private boolean isEven(Variable parameter, double start) {
    return spreads.form(parameter) == Form.DEVIATION
        || likelihood.isFiltered()
            && spreads.floor(parameter) == 0
            && lower(parameter) == 0
            && likelihood.valueAt(parameter, -start) == likelihood.value;
  }

  private double floored(Variable parameter, double bound, double start) {
    double floor = spreads.floor(parameter);
    Form form = spreads.form(parameter);
    return bound != 0 || form == Form.PRECISION
        ? bound
        : start * floor * (form == Form.VARIANCE ? floor : 1);
  }
}
