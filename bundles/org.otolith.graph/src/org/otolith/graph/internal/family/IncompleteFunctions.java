package org.otolith.graph.internal.family;

import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.otolith.graph.internal.NormalTail;
import org.otolith.graph.internal.Special;

/**
 * Incomplete gamma and beta functions that neither throw nor run long, whatever a sampler tries.
 */
public final class IncompleteFunctions {
  private static final double PRECISION = 1e-15;
  private static final int MOST_TERMS = 100_000;
  private static final double NEARLY_NORMAL = 1e7;

  private IncompleteFunctions() {}

  /** The probability that a gamma of rate 1 lies above x, or else up to it. */
  public static double gamma(double shape, double x, boolean above) {
    if (x <= 0 || x > 2 * shape + 1500) {
      return above == x <= 0 ? 1 : 0;
    }
    if (shape > NEARLY_NORMAL) {
      // Wilson and Hilferty's cube root, whose error falls as 1 / shape.
      double z = (Math.cbrt(x / shape) - 1 + 1 / (9 * shape)) * 3 * Math.sqrt(shape);
      return NormalTail.above(above ? z : -z);
    }
    try {
      return above
          ? Gamma.regularizedGammaQ(shape, x, PRECISION, MOST_TERMS)
          : Gamma.regularizedGammaP(shape, x, PRECISION, MOST_TERMS);
    } catch (ConvergenceException | MaxCountExceededException e) {
      return Double.NaN;
    }
  }

  /**
   * The probability that a beta lies above, or else up to, {@code part / (part + rest)}. Giving the
   * two apart keeps the precision near 1.
   */
  public static double beta(double a, double b, double part, double rest, boolean above) {
    if (part <= 0 || rest <= 0) {
      return above == part <= 0 ? 1 : 0;
    }
    if (b > 1e15 && a < b * 1e-9) {
      return gamma(a, b * Special.log1p(part / rest), above);
    }
    double x = 1 / (1 + rest / part);
    boolean low = x < (a + 1) / (a + b + 2);
    try {
      double near =
          low
              ? Beta.regularizedBeta(x, a, b, PRECISION, MOST_TERMS)
              : Beta.regularizedBeta(1 / (1 + part / rest), b, a, PRECISION, MOST_TERMS);
      return low == above ? 1 - near : near;
    } catch (ConvergenceException | MaxCountExceededException e) {
      return Double.NaN;
    }
  }
}
