package org.otolith.gaussian.internal;

import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;

/**
 * The variance of every node given all the data, from a backward pass over a filter's last run.
 *
 * <p>Where the filter has {@code directions . d + e} and {@code e} has covariance {@code P}, the
 * data leave {@code Var(e) = P - P N P}, {@code Cov(e, d) = P G} and {@code Var(d) = D}. Here
 * {@code N} is {@link #information}, the rows of {@link #cross} are the columns of {@code G}, and
 * {@code D} is {@link #diffuseCovariance}.
 *
 * <p>Nearly collinear first observations make {@code P} huge for a while, and then {@code P N P} is
 * mostly rounding error. Such variances come back as NaN, to be found another way.
 */
final class VarianceSmoother {
  /** Rounding error grows as the square of this ratio of the terms' size to the variance. */
  private static final double WORST_CONDITION = 1e3;

  private final Filter filter;
  private final int diffuse;
  private final double[][] information;
  private final double[][] cross;
  private final double[][] diffuseCovariance;
  private final boolean[] unknown;
  private final boolean[] imprecise;
  private final double[] peakInformation;
  private final double[] scratch;

  private VarianceSmoother(Filter filter) {
    this.filter = filter;
    int registers = filter.program.registers();
    diffuse = filter.program.diffuse();
    information = new double[registers][registers];
    cross = new double[diffuse][registers];
    diffuseCovariance = new double[diffuse][diffuse];
    scratch = new double[Math.max(registers, diffuse)];
    unknown = new boolean[diffuse];
    imprecise = new boolean[diffuse];
    peakInformation = new double[registers];
    for (int d = 0; d < diffuse; d++) {
      unknown[d] = filter.isUnresolved(d);
    }
  }

  /** Writes the variance of each defined node, and that of each observed one's smoothing error. */
  static void smooth(Filter filter, double[] coefficients, double[] byNode) {
    new VarianceSmoother(filter).run(coefficients, byNode);
  }

  private void run(double[] c, double[] byNode) {
    for (int i = filter.steps.length - 1; i >= 0; i--) {
      FilterStep step = filter.steps[i];
      FilterTrace trace = filter.traces[i];
      double variance = 0;
      if (step.kind() != FilterStep.Kind.OBSERVE) {
        variance = definedVariance(trace);
        define(step, c);
      } else if (trace.pivot >= 0) {
        variance = resolve(step, trace, c);
      } else if (trace.pivot == FilterTrace.ORDINARY) {
        variance = observe(step, trace, c, 1 / trace.variance);
      }
      for (int node : step.nodes()) {
        byNode[node] = variance;
      }
    }
  }

  private double definedVariance(FilterTrace trace) {
    if (dependsOn(unknown, trace)) {
      return Double.POSITIVE_INFINITY;
    }
    return isImprecise(trace, trace.covariance)
        ? Double.NaN
        : Math.max(0, variance(trace, trace.covariance));
  }

  private boolean isImprecise(FilterTrace trace, double[] covariance) {
    double size = 0;
    for (int k = 0; k < covariance.length; k++) {
      size += covariance[k] * covariance[k] * peakInformation[k];
    }
    return size > WORST_CONDITION * trace.variance || dependsOn(imprecise, trace);
  }

  private boolean dependsOn(boolean[] directions, FilterTrace trace) {
    for (int d = 0; trace.diffuse && d < diffuse; d++) {
      if (directions[d] && trace.direction[d] != 0) {
        return true;
      }
    }
    return false;
  }

  /** The variance of the step's sum, which has the given covariance with the later registers. */
  private double variance(FilterTrace trace, double[] covariance) {
    int width = covariance.length;
    DenseMatrices.multiplySymmetric(scratch, information, covariance, width);
    double variance = trace.variance - Vectors.dot(scratch, covariance, width);
    for (int d = 0; trace.diffuse && d < diffuse; d++) {
      if (trace.direction[d] != 0) {
        double withNoise = Vectors.dot(cross[d], covariance, width);
        double withOthers = Vectors.dot(diffuseCovariance[d], trace.direction, diffuse);
        variance += trace.direction[d] * (2 * withNoise + withOthers);
      }
    }
    return variance;
  }

  private void define(FilterStep step, double[] c) {
    int target = step.target();
    System.arraycopy(information[target], 0, scratch, 0, step.width());
    double own = scratch[target];
    scratch[target] = 0;
    FilterAlgebra.clearRowAndColumn(information, target, step.width());
    peakInformation[target] = 0;
    addInformation(step, c, own);
    for (double[] row : cross) {
      double weight = row[target];
      row[target] = 0;
      addLoadings(row, weight, step, c);
    }
  }

  private double observe(FilterStep step, FilterTrace trace, double[] c, double precision) {
    int width = step.width();
    DenseMatrices.multiplySymmetric(scratch, information, trace.gain, width);
    double own = precision + Vectors.dot(scratch, trace.gain, width);
    FilterAlgebra.setScaled(scratch, -1, scratch, width);
    addInformation(step, c, own);
    for (double[] row : cross) {
      addLoadings(row, -Vectors.dot(row, trace.gain, width), step, c);
    }
    return own;
  }

  private double resolve(FilterStep step, FilterTrace trace, double[] c) {
    int width = step.width();
    int pivot = trace.pivot;
    double weight = trace.direction[pivot];
    double[] covariance = trace.covariance.clone();
    Vectors.addScaled(covariance, -trace.variance, trace.gain, width);
    unknown[pivot] = dependsOn(unknown, trace);
    imprecise[pivot] = isImprecise(trace, covariance);

    // The pivot's entries are still zero, so these sums run over the other directions alone.
    double own = variance(trace, covariance) / (weight * weight);
    double[] withOthers = new double[diffuse];
    for (int d = 0; d < diffuse; d++) {
      double sum = Vectors.dot(diffuseCovariance[d], trace.direction, diffuse);
      withOthers[d] = -(Vectors.dot(cross[d], covariance, width) + sum) / weight;
    }
    FilterAlgebra.addToRowAndColumn(diffuseCovariance, pivot, 1, withOthers, diffuse);
    diffuseCovariance[pivot][pivot] = own;

    double[] withNoise = new double[width];
    DenseMatrices.multiplySymmetric(withNoise, information, covariance, width);
    FilterAlgebra.setScaled(withNoise, -1, withNoise, width);
    addLoadings(withNoise, 1 - Vectors.dot(withNoise, trace.gain, width), step, c);
    double errorVariance = observe(step, trace, c, 0);
    for (int d = 0; d < diffuse; d++) {
      Vectors.addScaled(withNoise, trace.direction[d], cross[d], width);
    }
    FilterAlgebra.setScaled(cross[pivot], -1 / weight, withNoise, width);
    return errorVariance;
  }

  /** Adds {@code z s' + s z' + own z z'}, for the step's loadings z and the scratch vector s. */
  private void addInformation(FilterStep step, double[] c, double own) {
    addLoadings(scratch, own / 2, step, c);
    for (int i = 0; i < step.sources().length; i++) {
      double loading = c[step.loadings()[i]];
      FilterAlgebra.addToRowAndColumn(
          information, step.sources()[i], loading, scratch, step.width());
    }
    for (int source : step.sources()) {
      peakInformation[source] = Math.max(peakInformation[source], information[source][source]);
    }
  }

  private static void addLoadings(double[] to, double factor, FilterStep step, double[] c) {
    for (int i = 0; i < step.sources().length; i++) {
      to[step.sources()[i]] += factor * c[step.loadings()[i]];
    }
  }
}
