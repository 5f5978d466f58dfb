package org.otolith.graph.internal.start;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.internal.AncestralWalk;
import org.otolith.graph.internal.Special;

/** First guesses at the variables, from the model's hints and from the middles of their priors. */
public final class InitialGuesses {
  /** A prior whose quartiles are further apart than this, as a ratio or a distance, is vague. */
  private static final double VAGUE = 200;

  private final Graph graph;
  private final BitSet spreads;
  private final AncestralWalk walk;

  /** For a graph, with its {@link Spreads}. */
  public InitialGuesses(Graph graph, BitSet spreads) {
    this.graph = graph;
    this.spreads = spreads;
    walk = new AncestralWalk(graph, variable -> true);
  }

  /** The model's own hints. */
  public double[] hints() {
    return graph.variables().stream().mapToDouble(graph::start).toArray();
  }

  /**
   * A point.
   *
   * @param hints values to take where they are possible; NaN elsewhere
   * @param scatter how far parameters without a hint stray from the middle, in standard deviations
   * @param all whether the spreads stray too
   */
  public double[] guess(double[] hints, double scatter, boolean all, RandomGenerator random) {
    double[] point = new double[graph.size()];
    walk.run(
        point,
        (variable, inputs) -> {
          Distribution distribution = variable.distribution();
          double hint = hints[variable.index()];
          if (isPossible(distribution, hint, inputs)) {
            return hint;
          }
          boolean spread = spreads.get(variable.index());
          boolean strays = distribution.isConstant() && (all || !spread);
          return middle(distribution, inputs, spread, strays ? scatter * random.nextGaussian() : 0);
        });
    return point;
  }

  private static boolean isPossible(Distribution distribution, double x, double[] inputs) {
    Distribution known = withNumbers(distribution, inputs);
    return x > known.lower().constant() && x < known.upper().constant();
  }

  private static double middle(
      Distribution distribution, double[] inputs, boolean spread, double deviate) {
    if (!distribution.isConstant() && (distribution.isNormal() || distribution.isLognormal())) {
      return distribution.isNormal() ? inputs[0] : Math.exp(inputs[0]);
    }
    double low = distribution.quantile(0.25, inputs);
    double high = distribution.quantile(0.75, inputs);
    Distribution known = withNumbers(distribution, inputs);
    double lower = known.lower().constant();
    double upper = known.upper().constant();
    boolean vague =
        !(high > low) || (low >= 0 ? high > VAGUE * low : high - low > VAGUE && high > 0);
    if (vague || spread && deviate == 0) {
      double plain = plain(lower, upper, deviate);
      return vague
          ? plain
          : Math.max(
              distribution.quantile(0.02, inputs),
              Math.min(distribution.quantile(0.98, inputs), plain));
    }
    return distribution.quantile(Special.phi(deviate), inputs);
  }

  /** A value near 0, or near 1 where it must be positive, strictly within bounds. */
  private static double plain(double lower, double upper, double deviate) {
    double wanted =
        lower >= 0 ? lower + Math.exp(deviate) : upper <= 0 ? upper - Math.exp(deviate) : deviate;
    return wanted > lower && wanted < upper
        ? wanted
        : fallback(lower, upper, Special.inverseLogit(deviate));
  }

  private static double fallback(double lower, double upper, double share) {
    if (Double.isInfinite(lower) || Double.isInfinite(upper)) {
      return Double.isInfinite(lower) ? upper - share : lower + share;
    }
    return lower + (upper - lower) * share;
  }

  private static Distribution withNumbers(Distribution distribution, double[] inputs) {
    int count = distribution.family().parameters().size();
    Expr[] arguments = new Expr[count];
    for (int j = 0; j < count; j++) {
      arguments[j] = Expr.of(inputs[j]);
    }
    Distribution known = Distribution.of(distribution.family(), arguments);
    return distribution.isTruncated() ? known.truncated(inputs[count], inputs[count + 1]) : known;
  }
}
