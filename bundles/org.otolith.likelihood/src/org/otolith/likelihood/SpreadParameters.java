package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Observation;
import org.otolith.graph.Op;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.graph.internal.start.Spreads;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** Knows which parameters of a marginal graph set a standard deviation, and in what form. */
final class SpreadParameters {
  /** How a standard deviation follows from a parameter. */
  enum Form {
    NONE,
    /** It is a multiple of the parameter. */
    DEVIATION,
    VARIANCE,
    PRECISION,
    /** Its logarithm is linear in the parameter. */
    LOGARITHM
  }

  /**
   * Where the likelihood divides by a standard deviation, that stops at this share of its usual
   * size. Rounding then costs half the digits, and the likelihood is within about 1e-6 of its
   * limit.
   */
  private static final double FLOOR = 1e-4;

  private final Form[] forms;
  private final double[] logSlopes;
  private final BitSet observationErrors = new BitSet();
  private final BitSet inSpreads = new BitSet();
  private final BitSet divisors = new BitSet();
  private final boolean exactObservations;

  SpreadParameters(Graph graph, StateIntegral integral) {
    List<Variable> kept = integral.kept();
    forms = new Form[kept.size()];
    logSlopes = new double[kept.size()];
    Arrays.fill(forms, Form.NONE);
    exactObservations =
        graph.observations().stream()
            .flatMap(one -> Spreads.widths(one.distribution()).stream())
            .anyMatch(width -> width.is(0));
    List<Expr> errors = deviations(graph.observations().stream().map(Observation::distribution));
    List<Expr> widths = new ArrayList<>(errors);
    widths.addAll(deviations(integral.integrated().stream().map(Variable::distribution)));
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.range(0, kept.size()).forEach(i -> places.put(kept.get(i).index(), i));
    for (Expr width : widths.stream().filter(integral::isFreeOfStates).toList()) {
      BitSet used = ExprWalk.variablesIn(List.of(width));
      Integer place = used.cardinality() == 1 ? places.get(used.nextSetBit(0)) : null;
      if (place != null && forms[place] == Form.NONE) {
        classify(place, kept.get(place), width);
      }
    }
    BitSet inErrors = ExprWalk.variablesIn(errors);
    IntStream.range(0, kept.size())
        .forEach(i -> observationErrors.set(i, inErrors.get(kept.get(i).index())));
    BitSet inWidths = ExprWalk.variablesIn(widths);
    IntStream.range(0, kept.size())
        .forEach(i -> inSpreads.set(i, inWidths.get(kept.get(i).index())));
    if (integral instanceof LaplaceMarginalisation) {
      divisors.or(inSpreads);
    } else {
      findDivisors(integral.marginal());
    }
  }

  private static List<Expr> deviations(Stream<Distribution> distributions) {
    return distributions
        .filter(one -> !one.family().parameters().contains("shape"))
        .flatMap(one -> Spreads.widths(one).stream())
        .filter(width -> !width.isConstant())
        .distinct()
        .toList();
  }

  private void findDivisors(Graph marginal) {
    ExprWalk.forEach(
        marginal.factors().stream().map(Named::expr).toList(),
        ExprWalk::arguments,
        expr -> {
          if (expr.op() == Op.DIVIDE && expr.argument(1) instanceof Variable variable) {
            divisors.set(variable.index(), forms[variable.index()] == Form.DEVIATION);
          }
        });
  }

  /** From the standard deviation at three values, each twice the one before. */
  private void classify(int place, Variable parameter, Expr width) {
    double first = Math.log(at(width, parameter, 2) / at(width, parameter, 1));
    double second = Math.log(at(width, parameter, 4) / at(width, parameter, 2));
    double power = isClose(first, second) ? first / Math.log(2) : Double.NaN;
    boolean fromZero = parameter.distribution().lower().is(0);
    if (fromZero && (isClose(power, 1) || isClose(power, 0.5))) {
      forms[place] = power > 0.75 ? Form.DEVIATION : Form.VARIANCE;
    } else if (fromZero && isClose(power, -0.5)) {
      forms[place] = Form.PRECISION;
    } else if (first != 0 && isClose(2 * first, second)) {
      forms[place] = Form.LOGARITHM;
      logSlopes[place] = first;
    }
  }

  private static double at(Expr width, Variable parameter, double value) {
    Substitution known = new Substitution();
    known.put(parameter, Expr.of(value));
    return known.apply(width).constant();
  }

  private static boolean isClose(double one, double other) {
    return Math.abs(one - other) < 1e-9;
  }

  Form form(Variable parameter) {
    return forms[parameter.index()];
  }

  /** For a logarithm: the slope of the standard deviation's logarithm by the parameter. */
  double logSlope(Variable parameter) {
    return logSlopes[parameter.index()];
  }

  /** Whether a parameter has a part in the spread of any state or observation. */
  boolean setsSpread(Variable parameter) {
    return inSpreads.get(parameter.index());
  }

  /** Whether a parameter sets the spread of some observation. */
  boolean isObservationError(Variable parameter) {
    return observationErrors.get(parameter.index());
  }

  /** Whether some observation has no error at all. */
  boolean hasExactObservations() {
    return exactObservations;
  }

  /** The least share of its usual size that a parameter's standard deviation may have. */
  double floor(Variable parameter) {
    Form form = form(parameter);
    boolean endless = form == Form.PRECISION || form == Form.LOGARITHM;
    return endless || divisors.get(parameter.index()) ? FLOOR : 0;
  }

  /** A parameter's value at which its standard deviation is so many times as large. */
  double widened(Variable parameter, double value, double factor) {
    return switch (form(parameter)) {
      case NONE, DEVIATION -> value * factor;
      case VARIANCE -> value * factor * factor;
      case PRECISION -> value / (factor * factor);
      case LOGARITHM -> value + Math.log(factor) / logSlope(parameter);
    };
  }
}
