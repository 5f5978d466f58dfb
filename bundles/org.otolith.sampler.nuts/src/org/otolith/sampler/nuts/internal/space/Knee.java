package org.otolith.sampler.nuts.internal.space;

import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.softplus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Special;
import org.otolith.sampler.nuts.internal.metric.Vectors;

/**
 * Bends the logarithm, or log odds, t of a bounded variable: t = at + side ln softplus(side u). On
 * one side of the knee u is t; on the other it is linear in the variable itself. That turns the
 * wall which a logarithm builds opposite a tail toward the bound into an ordinary normal tail.
 *
 * @param side 1 for a tail toward low t, -1 toward high t, 0 for no bend
 * @param at the t at which it bends
 */
record Knee(int side, double at) {
  static final Knee NONE = new Knee(0, 0);

  /** The distances from the mean t, in the tail's direction, that are tried. */
  private static final double[] OFFSETS = {-0.7, 0, 0.7, 1.4};

  /** A bend must make the draws this much more normal. */
  private static final double GAIN = 0.95;

  /** The bend that makes draws of t, with the gradients there, most nearly normal. */
  static Knee best(double[] t, double[] gradients, boolean twoSided) {
    double mean = Arrays.stream(t).average().orElse(0);
    Knee best = NONE;
    double least = GAIN * NONE.misfit(t, gradients);
    for (int side = twoSided ? -1 : 1; side <= 1; side += 2) {
      for (double offset : OFFSETS) {
        Knee knee = new Knee(side, mean - side * offset);
        double misfit = knee.misfit(t, gradients);
        if (misfit < least) {
          best = knee;
          least = misfit;
        }
      }
    }
    return best;
  }

  Expr bend(Expr u) {
    return side == 0 ? u : log(softplus(u.times(side))).times(side).plus(at);
  }

  Expr logSlope(Expr u) {
    Expr v = u.times(side);
    return side == 0 ? Expr.ZERO : softplus(v.negate()).plus(log(softplus(v))).negate();
  }

  Expr straighten(Expr t) {
    Expr y = exp(t.minus(at).times(side));
    return side == 0 ? t : y.plus(log(expm1(y.negate()).negate())).times(side);
  }

  double bend(double u) {
    return side == 0 ? u : at + side * Math.log(Special.softplus(side * u));
  }

  /** The gradient by t at a u where the gradient by u is known. */
  double gradientByT(double u, double gradient) {
    if (side == 0) {
      return gradient;
    }
    double y = Special.softplus(side * u);
    return (gradient - logSlopeDerivative(y)) / slope(y);
  }

  /** The variance of u times that of its gradient: 1 for a normal distribution, otherwise more. */
  private double misfit(double[] t, double[] gradients) {
    List<double[]> pairs = new ArrayList<>();
    for (int k = 0; k < t.length; k++) {
      double y = Math.exp(side * (t[k] - at));
      pairs.add(
          side == 0
              ? new double[] {t[k], gradients[k]}
              : new double[] {
                y + Math.log(-Special.expm1(-y)), gradients[k] * slope(y) + logSlopeDerivative(y)
              });
    }
    double[] variances = Vectors.variances(pairs);
    return variances[0] * variances[1];
  }

  private static double slope(double softplus) {
    return -Special.expm1(-softplus) / softplus;
  }

  private double logSlopeDerivative(double softplus) {
    return side * (Math.exp(-softplus) - slope(softplus));
  }
}
