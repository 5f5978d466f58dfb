package org.otolith.core.internal.convergence;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.stats.RadixOrder;
import org.otolith.core.model.Model;
import org.otolith.core.model.Parameter;
import org.otolith.core.stats.Quantiles;
import org.otolith.graph.Variable;

/**
 * How far chance may have moved the ends of each parameter's 90% interval, as a share of its width.
 * An effective sample size does not show this: for one precision, a long tail needs many times the
 * draws that a normal one does.
 */
public final class IntervalErrors {
  /** About what a normal posterior has at a tail effective sample size of 650. */
  static final double WANTED = 0.025;

  private static final double TAIL = 0.05;

  /** A quantile's slope is measured over this many standard errors to each side, to steady it. */
  private static final double REACH = 2;

  private final Map<String, Double> errors = new LinkedHashMap<>();

  IntervalErrors(Model model, DrawSummaries summaries) {
    StoredDraws draws = summaries.draws();
    Set<String> parameters = parameters(model);
    List<String> names = draws.variables();
    int[] columns =
        IntStream.range(0, names.size()).filter(i -> parameters.contains(names.get(i))).toArray();
    RadixOrder order = new RadixOrder(draws.chains() * draws.perChain());
    summaries
        .of(columns)
        .forEach(
            (name, summary) -> {
              if (summary.essTail() > 0 && order.sort(draws.pooled(name))) {
                errors.put(name, relativeError(order.values(), summary.essTail()));
              }
            });
    errors.values().removeIf(error -> !Double.isFinite(error));
  }

  /** About how many times the present draws the roughest interval needs; 1 or less if none. */
  public double shortfall() {
    return errors.values().stream().mapToDouble(e -> Math.pow(e / WANTED, 2)).max().orElse(0);
  }

  /** The parameters whose errors are above what is wanted, each with its error, the worst first. */
  List<String> rough() {
    return errors.entrySet().stream()
        .filter(each -> each.getValue() > WANTED)
        .sorted((one, other) -> Double.compare(other.getValue(), one.getValue()))
        .map(each -> Wording.format("%s (%.1f%%)", each.getKey(), 100 * each.getValue()))
        .toList();
  }

  /** The larger Monte Carlo standard error of the two ends, over the width. */
  static double relativeError(double[] sorted, double essTail) {
    double spread = REACH * Math.sqrt(TAIL * (1 - TAIL) / essTail);
    double lower = distance(sorted, TAIL - spread, TAIL + spread);
    double upper = distance(sorted, 1 - TAIL - spread, 1 - TAIL + spread);
    return Math.max(lower, upper) / (2 * REACH) / distance(sorted, TAIL, 1 - TAIL);
  }

  private static double distance(double[] sorted, double from, double to) {
    return Quantiles.ofSorted(sorted, Math.min(1, to))
        - Quantiles.ofSorted(sorted, Math.max(0, from));
  }

  /**
   * States are left out: there are thousands, and one far from any data may be as wide as it likes.
   */
  private static Set<String> parameters(Model model) {
    Set<String> names = new HashSet<>();
    for (Variable variable : model.graph().variables()) {
      if (variable.role() == Variable.Role.PARAMETER
          && !variable.distribution().family().isDiscrete()) {
        names.add(variable.name());
      }
    }
    for (Parameter parameter : model.parameters()) {
      if (parameter.role() == Variable.Role.PARAMETER) {
        parameter.priors().forEach(prior -> names.add(prior.name()));
      }
    }
    return names;
  }
}
