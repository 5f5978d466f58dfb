package org.otolith.graph.internal.family;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.internal.Special;

/**
 * Polynomial cells of the one function from which the Poisson-lognormal of every count follows.
 * Completing the square turns the f of {@link LognormalMixture} into
 *
 * <pre>
 * f = y mu + (y tau)^2 / 2 + g(z, tau),   z = mu + y tau^2 + 2 ln tau
 * g = -(w^2 / 2 + w) / tau^2 + b(z, tau),   w + ln w = z
 * </pre>
 *
 * The large first term of g is a polynomial in z alone, and the small, slowly varying b one in z
 * and ln tau. A cell is built when first needed, always to the same bits, and shared by all
 * threads.
 */
final class MixtureTable {
  /** The coefficients of a polynomial in z. */
  static final int TERMS = 9;

  private static final double LEAST_Z = -48;
  private static final double GREATEST_Z = 1e5;
  static final double LEAST_TAU = 0.005;
  static final double GREATEST_TAU = 7;

  private static final int TAU_TERMS = 8;
  private static final double BAND_WIDTH = 0.4;
  private static final double LEAST_LOG_TAU = Math.log(LEAST_TAU);
  private static final int BANDS =
      (int) ((Math.log(GREATEST_TAU) - LEAST_LOG_TAU) / BAND_WIDTH) + 1;

  // The exponent and 7 leading bits of z + OFFSET number a slot: 0.5 wide up to z = 16, then wider.
  private static final double OFFSET = 64 - LEAST_Z;
  private static final int SHIFT = 45;
  private static final long FIRST_SLOT = Double.doubleToRawLongBits(64) >> SHIFT;

  private final short[] cellOfSlot = new short[slot(GREATEST_Z) + 1];
  private final double[] edges = mergeSlots();
  private final AtomicReferenceArray<double @Nullable []> built =
      new AtomicReferenceArray<>(BANDS * cells());

  int cells() {
    return edges.length - 1;
  }

  /** The cell that holds z, or -1. */
  int cell(double z) {
    int slot = slot(z);
    return slot >= 0 && slot < cellOfSlot.length ? cellOfSlot[slot] : -1;
  }

  double centre(int cell) {
    return (edges[cell] + edges[cell + 1]) / 2;
  }

  /** Writes the coefficients of g at one tau, in rising powers of z less the cell's centre. */
  void collapse(int cell, double tau, double logTau, double[] target, int start) {
    double position = (logTau - LEAST_LOG_TAU) / BAND_WIDTH;
    int band = (int) position;
    double u = 2 * (position - band) - 1;
    double[] source = built.get(band * cells() + cell);
    if (source == null) {
      source = build(cell, band);
      built.set(band * cells() + cell, source);
    }
    double precision = 1 / (tau * tau);
    for (int k = 0; k < TERMS; k++) {
      double b = 0;
      for (int j = TAU_TERMS - 1; j >= 0; j--) {
        b = b * u + source[TERMS + k * TAU_TERMS + j];
      }
      target[start + k] = b - source[k] * precision;
    }
  }

  private static int slot(double z) {
    return (int) ((Double.doubleToRawLongBits(z + OFFSET) >> SHIFT) - FIRST_SLOT);
  }

  private static double edge(int slot) {
    return Double.longBitsToDouble((FIRST_SLOT + slot) << SHIFT) - OFFSET;
  }

  /** The function is singular near z = 0 only, so a cell may be wider the further out it is. */
  private double[] mergeSlots() {
    DoubleStream.Builder starts = DoubleStream.builder();
    int cell = -1;
    double start = Double.NaN;
    for (int slot = 0; slot < cellOfSlot.length; slot++) {
      if (!(edge(slot + 1) - start <= start / 10)) {
        start = edge(slot);
        starts.add(start);
        cell++;
      }
      cellOfSlot[slot] = (short) cell;
    }
    return starts.add(edge(cellOfSlot.length)).build().toArray();
  }

  private double[] build(int cell, int band) {
    double centre = centre(cell);
    double radius = centre - edges[cell];
    double[] coefficients = Arrays.copyOf(leadingTerm(centre, radius), TERMS * (1 + TAU_TERMS));
    LognormalMixture mixture = new LognormalMixture();
    double[][] byNode = new double[TERMS][];
    for (int i = 0; i < TERMS; i++) {
      double w = Special.wrightOmega(centre + radius * Chebyshev.node(i, TERMS));
      double[] values = new double[TAU_TERMS];
      for (int j = 0; j < TAU_TERMS; j++) {
        double position = band + (1 + Chebyshev.node(j, TAU_TERMS)) / 2;
        double tau = Math.exp(LEAST_LOG_TAU + position * BAND_WIDTH);
        values[j] = mixture.logWidth(w / (tau * tau), tau);
      }
      byNode[i] = Chebyshev.powers(values, 1);
    }
    for (int j = 0; j < TAU_TERMS; j++) {
      double[] values = new double[TERMS];
      for (int i = 0; i < TERMS; i++) {
        values[i] = byNode[i][j];
      }
      double[] powers = Chebyshev.powers(values, radius);
      for (int k = 0; k < TERMS; k++) {
        coefficients[TERMS + k * TAU_TERMS + j] = powers[k];
      }
    }
    return coefficients;
  }

  /** Fits the second derivative of w^2 / 2 + w and integrates twice, so no precision is lost. */
  private static double[] leadingTerm(double centre, double radius) {
    double[] curvature = new double[TERMS - 2];
    for (int i = 0; i < curvature.length; i++) {
      double w = Special.wrightOmega(centre + radius * Chebyshev.node(i, curvature.length));
      curvature[i] = w / (1 + w);
    }
    double[] powers = Chebyshev.powers(curvature, radius);
    double[] term = new double[TERMS];
    term[1] = Special.wrightOmega(centre);
    term[0] = term[1] * (term[1] / 2 + 1);
    for (int k = 2; k < TERMS; k++) {
      term[k] = powers[k - 2] / (k * (k - 1));
    }
    return term;
  }
}
