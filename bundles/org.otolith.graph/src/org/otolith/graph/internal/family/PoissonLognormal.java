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
  private static final int BLOCK = 512;

  private final MixtureTable table = new MixtureTable();

  @Override
  public String label() {
    return "log-poisson-lognormal";
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return new Batch(calls);
  }

  /**
   * Keeps slices of the table, each at one tau, whose rows are filled as they are needed. Finding
   * the rows and evaluating them are separate short loops, so that successive calls overlap in the
   * processor.
   */
  private final class Batch implements Kernel {
    private final int calls;
    private final int sliceLength = table.cells() * ROW;
    private final double[] sliceTaus;
    private final double[] sliceLogTaus;
    private final double[] rows;
    private final int[] rowOfCall;
    private final LognormalMixture mixture = new LognormalMixture();
    private double @Nullable [][] unwanted;
    private int newest;

    Batch(int calls) {
      this.calls = calls;
      sliceTaus = new double[Math.min(calls, MOST_SLICES)];
      sliceLogTaus = new double[sliceTaus.length];
      rows = new double[sliceTaus.length * sliceLength];
      rowOfCall = new int[calls];
      Arrays.fill(sliceTaus, Double.NaN);
    }

    @Override
    public void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials) {
      double[][] slopes = partials == null ? scratch() : partials;
      int from = 0;
      while (from < calls) {
        int to = locate(from, Math.min(calls, from + BLOCK), arguments, values);
        if (to > from) {
          interpolate(from, to, arguments, values, slopes);
          from = to;
        } else if (!startSlice(arguments[1][from])) {
          integrate(from++, arguments, values, slopes);
        }
      }
    }

    /** Notes each call's row and z, until one has no slice or lies outside the table. */
    private int locate(int from, int to, double[][] arguments, double[] zs) {
      double[] logMeans = arguments[0];
      double[] taus = arguments[1];
      double[] counts = arguments[2];
      int slice = 0;
      for (int i = from; i < to; i++) {
        double tau = taus[i];
        if (sliceTaus[slice] != tau) {
          slice = find(tau);
          if (slice < 0) {
            return i;
          }
        }
        double spread = counts[i] * tau;
        double z = logMeans[i] + (2 * sliceLogTaus[slice] + (spread - 0.5 * tau) * tau);
        int cell = table.cell(z);
        if (cell < 0 || spread > MOST_CANCELLATION) {
          return i;
        }
        int at = slice * sliceLength + cell * ROW;
        if (rows[at + ROW - 1] != tau) {
          fill(slice, cell, at);
        }
        rowOfCall[i] = at;
        zs[i] = z - rows[at + ROW - 2];
      }
      return to;
    }

    /** On entry the values hold each call's distance from the centre of its cell. */
    private void interpolate(
        int from, int to, double[][] arguments, double[] values, double[][] slopes) {
      double[] logMeans = arguments[0];
      double[] taus = arguments[1];
      double[] counts = arguments[2];
      double[] byLogMean = slopes[0];
      double[] byTau = slopes[1];
      double[] c = rows;
      for (int i = from; i < to; i++) {
        int at = rowOfCall[i];
        double t = values[i];
        // Horner's rule for the polynomial g, its slope, and half its curvature.
        double half = c[at + 8];
        double g = half * t + c[at + 7];
        double slope = half * t + g;
        g = g * t + c[at + 6];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 5];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 4];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 3];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 2];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 1];
        half = half * t + slope;
        slope = slope * t + g;
        g = g * t + c[at + 0];
        values[i] = g;
        byLogMean[i] = slope;
        byTau[i] = half;
      }
      for (int i = from; i < to; i++) {
        double tau = taus[i];
        double count = counts[i];
        double slope = byLogMean[i] + count;
        values[i] += count * (logMeans[i] + 0.5 * (count - 1) * tau * tau);
        byLogMean[i] = slope;
        // A normal mixture obeys the heat equation, which gives the slope in tau for nothing.
        byTau[i] = tau * (2 * byTau[i] + slope * (slope - 1));
      }
    }

    private int find(double tau) {
      for (int slice = 0; slice < sliceTaus.length; slice++) {
        if (sliceTaus[slice] == tau) {
          return slice;
        }
      }
      return -1;
    }

    /** Gives the oldest slice to a tau that the table covers and that has none. */
    private boolean startSlice(double tau) {
      if (!(tau >= MixtureTable.LEAST_TAU && tau <= MixtureTable.GREATEST_TAU) || find(tau) >= 0) {
        return false;
      }
      newest = (newest + 1) % sliceTaus.length;
      sliceTaus[newest] = tau;
      sliceLogTaus[newest] = Math.log(tau);
      return true;
    }

    private void fill(int slice, int cell, int at) {
      table.collapse(cell, sliceTaus[slice], sliceLogTaus[slice], rows, at);
      rows[at + ROW - 2] = table.centre(cell);
      rows[at + ROW - 1] = sliceTaus[slice];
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
