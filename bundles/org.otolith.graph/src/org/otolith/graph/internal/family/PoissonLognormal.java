package org.otolith.graph.internal.family;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Primitive;

/**
 * The Poisson-lognormal's log probability plus ln(count!), of (log mean, tau, count). It reads
 * {@link MixtureTable} where that is precise, and integrates afresh elsewhere.
 */
final class PoissonLognormal implements Primitive {
  /** Beyond this count * tau, the table's terms cancel to worse than 1e-7. */
  private static final double MOST_CANCELLATION = 1e4;

  /** A row of a slice: the polynomial, its centre, and the tau for which it was collapsed. */
  private static final int ROW = MixtureTable.TERMS + 2;

  private static final int MOST_SLICES = 4;

  private final MixtureTable table = new MixtureTable();

  @Override
  public String label() {
    return "log-poisson-lognormal";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return new Batch(calls);
  }

  private static double z(double logMean, double tau, double count, double logTau) {
    return logMean + ((count - 0.5) * tau * tau + 2 * logTau);
  }

  private static boolean covers(double z, double tau, double count) {
    return z >= MixtureTable.LEAST_Z
        && z < MixtureTable.GREATEST_Z
        && count * tau <= MOST_CANCELLATION;
  }

  /** Keeps slices of the table, each at one tau, whose rows are filled as they are needed. */
  private final class Batch implements Kernel {
    private final int calls;
    private final int sliceLength = table.cells() * ROW;
    private final double[] sliceTaus;
    private final double[] sliceLogTaus;
    private final double[] rows;
    private final LognormalMixture mixture = new LognormalMixture();
    private double @Nullable [][] unwanted;
    private int newest;

    Batch(int calls) {
      this.calls = calls;
      sliceTaus = new double[Math.min(calls, MOST_SLICES)];
      sliceLogTaus = new double[sliceTaus.length];
      rows = new double[sliceTaus.length * sliceLength];
      Arrays.fill(sliceTaus, Double.NaN);
    }

    @Override
    public void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials) {
      double[][] slopes = partials == null ? scratch() : partials;
      int i = run(0, arguments, values, slopes);
      while (i < calls) {
        if (!prepare(arguments[0][i], arguments[1][i], arguments[2][i])) {
          integrate(i++, arguments, values, slopes);
        }
        i = run(i, arguments, values, slopes);
      }
    }

    /**
     * Evaluates calls until one lacks its row. It calls nothing, so its state stays in registers.
     */
    private int run(int from, double[][] arguments, double[] values, double[][] slopes) {
      double[] logMeans = arguments[0];
      double[] taus = arguments[1];
      double[] counts = arguments[2];
      double[] byLogMean = slopes[0];
      double[] byTau = slopes[1];
      double[] c = rows;
      int slice = 0;
      for (int i = from; i < calls; i++) {
        double tau = taus[i];
        if (sliceTaus[slice] != tau) {
          slice = find(tau);
          if (slice < 0) {
            return i;
          }
        }
        double count = counts[i];
        double z = z(logMeans[i], tau, count, sliceLogTaus[slice]);
        if (!covers(z, tau, count)) {
          return i;
        }
        int at = slice * sliceLength + table.cell(z) * ROW;
        if (c[at + 10] != tau) {
          return i;
        }
        // The polynomial g, its slope and its curvature, in pieces that do not wait on each other.
        double t = z - c[at + 9];
        double t2 = t * t;
        double t3 = t2 * t;
        double low = c[at + 2] * t;
        double high = c[at + 8] * t;
        double g0 = low + c[at + 1];
        double m1 = c[at + 5] * t + c[at + 4];
        double h1 = high + c[at + 7];
        double h0 = h1 * t + c[at + 6];
        double upper = h0 * t3 + (m1 * t + c[at + 3]);
        double hs = h1 + high;
        double upperSlope = (hs * t + 3 * h0) * t2 + (c[at + 5] * t + m1);
        double upperHalf = ((high + 3 * hs) * t + 3 * h0) * t + c[at + 5];
        double slope = (upperSlope * t + 3 * upper) * t2 + (g0 + low + count);
        double half = ((upperHalf * t + 3 * upperSlope) * t + 3 * upper) * t + c[at + 2];
        double tilted = logMeans[i] + 0.5 * (count - 1) * tau * tau;
        values[i] = count * tilted + (upper * t3 + (g0 * t + c[at]));
        byLogMean[i] = slope;
        // A normal mixture obeys the heat equation, which gives the slope in tau for nothing.
        byTau[i] = tau * (2 * half + slope * (slope - 1));
      }
      return calls;
    }

    private int find(double tau) {
      for (int slice = 0; slice < sliceTaus.length; slice++) {
        if (sliceTaus[slice] == tau) {
          return slice;
        }
      }
      return -1;
    }

    /** Fills the row that a call needs, if the table covers the call. */
    private boolean prepare(double logMean, double tau, double count) {
      if (!(tau >= MixtureTable.LEAST_TAU && tau <= MixtureTable.GREATEST_TAU)) {
        return false;
      }
      int slice = find(tau);
      if (slice < 0) {
        newest = (newest + 1) % sliceTaus.length;
        slice = newest;
        sliceTaus[slice] = tau;
        sliceLogTaus[slice] = Math.log(tau);
      }
      double z = z(logMean, tau, count, sliceLogTaus[slice]);
      if (!covers(z, tau, count)) {
        return false;
      }
      int cell = table.cell(z);
      int at = slice * sliceLength + cell * ROW;
      table.collapse(cell, tau, sliceLogTaus[slice], rows, at);
      rows[at + ROW - 2] = table.centre(cell);
      rows[at + ROW - 1] = tau;
      return true;
    }

    private void integrate(int i, double[][] arguments, double[] values, double[][] slopes) {
      double logMean = arguments[0][i];
      double tau = arguments[1][i];
      double count = arguments[2][i];
      mixture.evaluate(count, logMean - tau * tau / 2, tau);
      values[i] = mixture.value();
      slopes[0][i] = mixture.byMu();
      slopes[1][i] = mixture.byTau() - tau * mixture.byMu();
      if (tau < 0 || !Double.isFinite(values[i] + slopes[0][i] + slopes[1][i])) {
        boolean certain = count == 0 && tau >= 0 && logMean < -40;
        double limit = certain ? 0 : Double.NEGATIVE_INFINITY;
        values[i] = Double.isNaN(logMean) || Double.isNaN(tau + count) ? Double.NaN : limit;
        slopes[0][i] = 0;
        slopes[1][i] = 0;
      }
    }

    private double[][] scratch() {
      double[][] scratch = unwanted;
      if (scratch == null) {
        scratch = new double[2][calls];
        unwanted = scratch;
      }
      return scratch;
    }
  }
}
