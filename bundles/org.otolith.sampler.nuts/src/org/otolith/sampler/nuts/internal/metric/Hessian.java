package org.otolith.sampler.nuts.internal.metric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The curvature of a log density, scaled to a unit diagonal and without its negligible entries.
 *
 * @param scales each coordinate's standard deviation given the others
 * @param neighbours for each coordinate, the earlier ones that it is coupled to
 * @param couplings the strengths of those couplings
 */
public record Hessian(double[] scales, int[][] neighbours, double[][] couplings) {
  private static final double NEGLIGIBLE_IN_SPARSE = 2e-3;

  /** No coordinate is given a wider scale than this many times its size, or than this itself. */
  private static final double WIDEST = 30;

  /** The curvature of independent coordinates. */
  public static Hessian diagonal(double[] scales) {
    return new Hessian(scales, new int[scales.length][0], new double[scales.length][0]);
  }

  /**
   * Measures it by differences of the gradient. Coordinates that are set apart get no couplings and
   * a scale of at most 1: at a single point, the curvature along a variance says little.
   */
  public static Hessian at(Density density, double[] position, BitSet apart) {
    int n = position.length;
    Probe probe = new Probe(density, position);
    Hessian hessian = diagonal(new double[n]);
    double negligible = n <= Metric.MOST_DENSE ? 0 : NEGLIGIBLE_IN_SPARSE;
    int[] found = new int[n];
    double[] strengths = new double[n];
    for (int j = 0; j < n; j++) {
      double scale = probe.along(j);
      hessian.scales[j] = apart.get(j) ? Math.min(scale, 1) : scale;
      int count = 0;
      for (int i = 0; i < j && !apart.get(j); i++) {
        double coupling = probe.column[i] * scale * hessian.scales[i];
        if (Math.abs(coupling) > negligible && !apart.get(i)) {
          found[count] = i;
          strengths[count++] = Math.max(-1, Math.min(1, coupling));
        }
      }
      hessian.neighbours[j] = Arrays.copyOf(found, count);
      hessian.couplings[j] = Arrays.copyOf(strengths, count);
    }
    return hessian;
  }

  /** Measures the scales alone, taking 1 for the coordinates that are known to be near it. */
  public static Hessian diagonalAt(Density density, double[] position, IntPredicate standard) {
    Probe probe = new Probe(density, position);
    double[] scales = new double[position.length];
    Arrays.setAll(scales, j -> standard.test(j) ? 1 : probe.along(j));
    return diagonal(scales);
  }

  /**
   * Gives some coordinates the scales that the variances of draws and of their gradients suggest.
   */
  public void temper(double[] ofDraws, double[] ofGradients, BitSet chosen) {
    for (int i : chosen.stream().toArray()) {
      double scale = Math.sqrt(Math.sqrt(ofDraws[i] / ofGradients[i]));
      scales[i] = scale > 0 && Double.isFinite(scale) ? scale : scales[i];
    }
  }

  /** The number of coordinates. */
  public int dimension() {
    return scales.length;
  }

  /** Differences the gradient along one coordinate at a time. */
  private static final class Probe {
    final Density density;
    final double[] position;
    final double[] gradient;
    final double[] column;

    Probe(Density density, double[] at) {
      this.density = density;
      position = at.clone();
      gradient = new double[at.length];
      column = new double[at.length];
      density.evaluate(position, gradient);
    }

    /** Fills the column, and returns the coordinate's scale, which also decides the step. */
    double along(int j) {
      double widest = WIDEST * Math.max(1, Math.abs(position[j]));
      double step = 1e-6 * Math.max(1, Math.abs(position[j]));
      for (int attempt = 0; attempt < 4; attempt++) {
        difference(j, step);
        double scale = Math.min(widest, 1 / Math.sqrt(Math.abs(column[j])));
        if (scale > 100 * step) {
          return scale;
        }
        step *= 1e-3;
      }
      Arrays.fill(column, 0);
      return 1e-3;
    }

    private void difference(int j, double step) {
      double kept = position[j];
      position[j] = kept + step;
      double taken = position[j] - kept;
      density.evaluate(position, column);
      position[j] = kept;
      for (int i = 0; i < column.length; i++) {
        column[i] = (gradient[i] - column[i]) / taken;
      }
    }
  }
}
