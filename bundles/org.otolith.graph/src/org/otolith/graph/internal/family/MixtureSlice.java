package org.otolith.graph.internal.family;

import static org.otolith.graph.internal.family.Fused.multiplyAdd;

/** The {@link MixtureTable} at one tau, for one thread. Its rows are filled as they are needed. */
final class MixtureSlice {
  /** Beyond this count * tau, the terms of the log probability cancel to worse than 1e-7. */
  private static final double MOST_CANCELLATION = 1e4;

  // A row holds a cell's polynomial, its centre, and the tau for which it was filled.
  private static final int CENTRE = MixtureTable.TERMS;
  private static final int TAU = CENTRE + 1;
  private static final int ROW = TAU + 1;

  private final MixtureTable table;
  private final double[] rows;
  private double tau = Double.NaN;
  private double logTau;

  MixtureSlice(MixtureTable table) {
    this.table = table;
    rows = new double[table.cells() * ROW];
  }

  double tau() {
    return tau;
  }

  void moveTo(double other) {
    tau = other;
    logTau = Math.log(other);
  }

  /**
   * Evaluates calls of {@link PoissonLognormalMass} up to the first that lies outside the table,
   * and says where it stopped. Only the look-up is scalar; the loops around it are vectorised.
   */
  int evaluate(int from, int to, double[][] arguments, double[] values, double[][] slopes) {
    double[] counts = arguments[2];
    locate(from, to, arguments[0], counts, values);
    int i = interpolate(from, to, counts, values, slopes[0], slopes[1]);
    while (i < to && counts[i] <= MOST_CANCELLATION / tau && table.cell(values[i]) >= 0) {
      fill(table.cell(values[i]));
      i = interpolate(i, to, counts, values, slopes[0], slopes[1]);
    }
    completeValues(from, i, arguments[0], counts, values);
    completeSlopes(from, i, counts, slopes[0], slopes[1]);
    return i;
  }

  private void locate(int from, int to, double[] logMeans, double[] counts, double[] zs) {
    double variance = tau * tau;
    double offset = 2 * logTau - variance / 2;
    for (int i = from; i < to; i++) {
      zs[i] = logMeans[i] + (counts[i] * variance + offset);
    }
  }

  /** Replaces each z by g, with its slope and half its curvature, until a call lacks its row. */
  private int interpolate(
      int from, int to, double[] counts, double[] values, double[] slopes, double[] halves) {
    double[] c = rows;
    double mostCount = MOST_CANCELLATION / tau;
    for (int i = from; i < to; i++) {
      int at = table.cell(values[i]) * ROW;
      if (at < 0 || c[at + TAU] != tau || !(counts[i] <= mostCount)) {
        return i;
      }
      // Horner's rule, written out since a loop here costs a tenth more.
      double t = values[i] - c[at + CENTRE];
      double half = c[at + 8];
      double g = multiplyAdd(half, t, c[at + 7]);
      double slope = multiplyAdd(half, t, g);
      g = multiplyAdd(g, t, c[at + 6]);
      half = multiplyAdd(half, t, slope);
      slope = multiplyAdd(slope, t, g);
      g = multiplyAdd(g, t, c[at + 5]);
      half = multiplyAdd(half, t, slope);
      slope = multiplyAdd(slope, t, g);
      g = multiplyAdd(g, t, c[at + 4]);
      half = multiplyAdd(half, t, slope);
      slope = multiplyAdd(slope, t, g);
      g = multiplyAdd(g, t, c[at + 3]);
      half = multiplyAdd(half, t, slope);
      slope = multiplyAdd(slope, t, g);
      g = multiplyAdd(g, t, c[at + 2]);
      half = multiplyAdd(half, t, slope);
      slope = multiplyAdd(slope, t, g);
      g = multiplyAdd(g, t, c[at + 1]);
      halves[i] = multiplyAdd(half, t, slope);
      slopes[i] = multiplyAdd(slope, t, g);
      values[i] = multiplyAdd(g, t, c[at]);
    }
    return to;
  }

  private void fill(int cell) {
    table.collapse(cell, tau, logTau, rows, cell * ROW);
    rows[cell * ROW + CENTRE] = table.centre(cell);
    rows[cell * ROW + TAU] = tau;
  }

  private void completeValues(
      int from, int to, double[] logMeans, double[] counts, double[] values) {
    double halfVariance = tau * tau / 2;
    for (int i = from; i < to; i++) {
      values[i] += counts[i] * (logMeans[i] + (counts[i] - 1) * halfVariance);
    }
  }

  /** A normal mixture obeys the heat equation, so the curvature gives the slope in tau. */
  private void completeSlopes(
      int from, int to, double[] counts, double[] byLogMean, double[] byTau) {
    double sd = tau;
    for (int i = from; i < to; i++) {
      double slope = byLogMean[i] + counts[i];
      byLogMean[i] = slope;
      byTau[i] = sd * (2 * byTau[i] + slope * (slope - 1));
    }
  }
}
