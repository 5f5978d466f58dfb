package org.otolith.sampler.nuts.internal.metric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The curvature of a log density, scaled to a unit diagonal and without its negligible entries.
 *
 * @param scales each coordinate's standard deviation given the others
 * @param neighbours for each coordinate, the earlier ones that it is coupled to
 * @param couplings the strengths of those couplings
 */
public record ScaledHessian(double[] scales, int[][] neighbours, double[][] couplings) {
  private static final double NEGLIGIBLE_IN_SPARSE = 2e-3;

  /** No coordinate is given a wider scale than this many times its size, or than this itself. */
  private static final double WIDEST = 30;

  /** Columns are measured by so many probes at once, each taking so many, and then sifted. */
  private static final int PROBES = 4;

  private static final int COLUMNS_EACH = 32;

  /** The curvature of independent coordinates. */
  public static ScaledHessian diagonal(double[] scales) {
    return new ScaledHessian(scales, new int[scales.length][0], new double[scales.length][0]);
  }

  /**
   * Measures it by differences of the gradient. Coordinates that are set apart get no couplings and
   * a scale of at most 1: at a single point, the curvature along a variance says little.
   */
  public static ScaledHessian at(
      Supplier<LogDensity> densities, double[] position, BitSet apart, ParallelRunner threads) {
    int n = position.length;
    ScaledHessian hessian = diagonal(new double[n]);
    Probe[] probes = probes(densities, position);
    double[][] columns = new double[Math.min(n, PROBES * COLUMNS_EACH)][n];
    for (int first = 0; first < n; first += columns.length) {
      int from = first;
      int to = Math.min(n, first + columns.length);
      threads.run(
          probes.length,
          k -> {
            for (int j = from + k; j < to; j += probes.length) {
              hessian.scales[j] = probes[k].along(j, columns[j - from]);
            }
          });
      for (int j = from; j < to; j++) {
        if (apart.get(j)) {
          hessian.scales[j] = Math.min(hessian.scales[j], 1);
        } else {
          hessian.keepCouplings(j, columns[j - from], apart);
        }
      }
    }
    return hessian;
  }

  /** Measures the scales alone, taking 1 for the coordinates that are known to be near it. */
  public static ScaledHessian diagonalAt(
      Supplier<LogDensity> densities,
      double[] position,
      IntPredicate standard,
      ParallelRunner threads) {
    Probe[] probes = probes(densities, position);
    double[] scales = new double[position.length];
    threads.run(
        probes.length,
        k -> {
          double[] column = new double[scales.length];
          for (int j = k; j < scales.length; j += probes.length) {
            scales[j] = standard.test(j) ? 1 : probes[k].along(j, column);
          }
        });
    return diagonal(scales);
  }

  private static Probe[] probes(Supplier<LogDensity> densities, double[] position) {
    return Stream.generate(() -> new Probe(densities.get(), position))
        .limit(position.length > PROBES * COLUMNS_EACH ? PROBES : 1)
        .toArray(Probe[]::new);
  }

  /** Keeps what matters of a column, which it uses up, once the earlier scales are known. */
  private void keepCouplings(int j, double[] column, BitSet apart) {
    double negligible = dimension() <= Metric.MOST_DENSE ? 0 : NEGLIGIBLE_IN_SPARSE;
    int[] found = new int[16];
    int count = 0;
    for (int i = 0; i < j; i++) {
      double coupling = column[i] * scales[j] * scales[i];
      if (Math.abs(coupling) > negligible && !apart.get(i)) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count] = i;
        column[count++] = Math.max(-1, Math.min(1, coupling));
      }
    }
    neighbours[j] = Arrays.copyOf(found, count);
    couplings[j] = Arrays.copyOf(column, count);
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
    final LogDensity density;
    final double[] position;
    final double[] gradient;

    Probe(LogDensity density, double[] at) {
      this.density = density;
      position = at.clone();
      gradient = new double[at.length];

      density.evaluate(position, gradient);
    }

    /** Fills a column, and returns the coordinate's scale, which also decides the step. */
    double along(int j, double[] column) {
      double widest = WIDEST * Math.max(1, Math.abs(position[j]));
      double step = 1e-6 * Math.max(1, Math.abs(position[j]));
      for (int attempt = 0; attempt < 4; attempt++) {
        difference(j, step, column);
        double scale = Math.min(widest, 1 / Math.sqrt(Math.abs(column[j])));
        if (scale > 100 * step) {
          return scale;
        }
        step *= 1e-3;
      }
      Arrays.fill(column, 0);
      return 1e-3;
    }

    private void difference(int j, double step, double[] column) {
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
