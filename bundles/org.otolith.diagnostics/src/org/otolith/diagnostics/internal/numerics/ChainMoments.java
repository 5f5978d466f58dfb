package org.otolith.diagnostics.internal.numerics;

import java.util.ArrayList;
import java.util.List;

/** The means of several variables in each chain, and their covariances within chains. */
public final class ChainMoments {

  private final int chains;
  private final int length;
  private final double[][] offsets;
  private final double[][] within;

  /** Takes each variable's draws, one chain after another. The arrays are overwritten. */
  public ChainMoments(List<double[]> variables, int chains) {
    this.chains = chains;
    length = variables.isEmpty() ? 0 : variables.get(0).length / chains;
    offsets = new double[variables.size()][];
    within = new double[variables.size()][];
    for (int i = 0; i < within.length; i++) {
      offsets[i] = centre(variables.get(i));
      within[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        within[i][j] = dot(variables.get(i), variables.get(j)) / chains / (length - 1);
      }
    }
  }

  /** Centres each chain, and returns how far its mean was from the mean of all. */
  private double[] centre(double[] draws) {
    double grand = SampleStatistics.mean(draws);
    double[] means = new double[chains];
    for (int c = 0; c < chains; c++) {
      for (int s = c * length; s < (c + 1) * length; s++) {
        means[c] += (draws[s] - grand) / length;
      }
      for (int s = c * length; s < (c + 1) * length; s++) {
        draws[s] -= grand + means[c];
      }
    }
    return means;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < Math.min(x.length, y.length); i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  int chains() {
    return chains;
  }

  int drawsPerChain() {
    return length;
  }

  /** The correlation of two variables over all the draws. */
  public double correlation(int i, int j) {
    return scatter(i, j) / Math.sqrt(scatter(i, i)) / Math.sqrt(scatter(j, j));
  }

  private double scatter(int i, int j) {
    return within[Math.max(i, j)][Math.min(i, j)] * chains * (length - 1)
        + length * dot(offsets[i], offsets[j]);
  }

  /**
   * The chains' offsets in coordinates whose covariance within chains is the identity, by a
   * Cholesky factorisation that passes over variables with almost no variance of their own.
   */
  List<double[]> whitenedChainMeans(double leastOwnShare) {
    List<Integer> kept = new ArrayList<>();
    List<double[]> factor = new ArrayList<>();
    List<double[]> whitened = new ArrayList<>();
    for (int i = 0; i < within.length; i++) {
      double[] row = new double[kept.size() + 1];
      double[] rest = offsets[i].clone();
      for (int j = 0; j < kept.size(); j++) {
        row[j] = (within[i][kept.get(j)] - dot(row, factor.get(j))) / factor.get(j)[j];
        for (int c = 0; c < chains; c++) {
          rest[c] -= row[j] * whitened.get(j)[c];
        }
      }
      double own = within[i][i] - dot(row, row);
      if (own > leastOwnShare * within[i][i]) {
        row[kept.size()] = Math.sqrt(own);
        for (int c = 0; c < chains; c++) {
          rest[c] /= Math.sqrt(own);
        }
        kept.add(i);
        factor.add(row);
        whitened.add(rest);
      }
    }
    return whitened;
  }
}
