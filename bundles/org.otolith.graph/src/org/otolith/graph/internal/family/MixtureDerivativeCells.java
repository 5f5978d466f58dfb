package org.otolith.graph.internal.family;

import org.eclipse.jdt.annotation.Nullable;

/**
 * The f of {@link LognormalMixture} and its first four derivatives at one tau, from polynomials
 * that reach rounding error. As in {@link MixtureTable}, every count is read from the function for
 * a count of 0. Cells are fitted as they are needed. For one thread.
 */
final class MixtureDerivativeCells {
  static final int ORDERS = 5;

  /**
   * The function's nearest singularity is pi from the real line, so these reach 1e-13 on a cell.
   */
  private static final int TERMS = 12;

  /** Cells are 1 wide between these values of z, and then each is a quarter wider than the last. */
  private static final int LEAST_Z = -40;

  private static final int WIDENING_Z = 6;
  private static final double WIDENING = 1.25;
  private static final int CELLS = 100;

  /** Beyond this count times tau, the terms of f cancel to worse than 1e-11. */
  private static final double MOST_CANCELLATION = 300;

  private final LognormalMixture mixture = new LognormalMixture();
  private final double tau;
  private final double shift;
  private final double[] @Nullable [] cells = new double[CELLS] @Nullable [];
  private final double[] centres = new double[CELLS];

  MixtureDerivativeCells(double tau) {
    this.tau = tau;
    shift = 2 * Math.log(tau);
  }

  /** Writes the derivatives, and says whether it could. */
  boolean evaluate(double count, double mu, double[] into) {
    double z = mu + count * tau * tau + shift;
    int cell =
        z < WIDENING_Z
            ? (int) (z - LEAST_Z)
            : WIDENING_Z
                - LEAST_Z
                + (int) Math.min(CELLS, Math.log(z / WIDENING_Z) / Math.log(WIDENING));
    if (!(z >= LEAST_Z && count * tau < MOST_CANCELLATION) || cell >= CELLS) {
      return false;
    }
    double[] known = cells[cell];
    double[] c = known == null ? fit(cell) : known;
    double t = z - centres[cell];
    double value = 0;
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int at = c.length - ORDERS; at >= 0; at -= ORDERS) {
      value = value * t + c[at];
      first = first * t + c[at + 1];
      second = second * t + c[at + 2];
      third = third * t + c[at + 3];
      fourth = fourth * t + c[at + 4];
    }
    into[0] = value + count * (mu + count * tau * tau / 2);
    into[1] = first + count;
    into[2] = second;
    into[3] = third;
    into[4] = fourth;
    return true;
  }

  private static double edge(int cell) {
    int widened = cell + LEAST_Z - WIDENING_Z;
    return widened <= 0 ? LEAST_Z + cell : WIDENING_Z * Math.pow(WIDENING, widened);
  }

  private double[] fit(int cell) {
    centres[cell] = (edge(cell) + edge(cell + 1)) / 2;
    double radius = centres[cell] - edge(cell);
    double[][] atNodes = new double[TERMS][ORDERS];
    for (int i = 0; i < TERMS; i++) {
      mixture.evaluate(0, centres[cell] + radius * Chebyshev.node(i, TERMS) - shift, tau);
      mixture.derivativesByMu(tau, atNodes[i]);
    }
    double[] coefficients = new double[TERMS * ORDERS];
    for (int order = 0; order < ORDERS; order++) {
      double[] values = new double[TERMS];
      for (int i = 0; i < TERMS; i++) {
        values[i] = atNodes[i][order];
      }
      double[] powers = Chebyshev.powers(values, radius);
      for (int k = 0; k < TERMS; k++) {
        coefficients[k * ORDERS + order] = powers[k];
      }
    }
    cells[cell] = coefficients;
    return coefficients;
  }
}
