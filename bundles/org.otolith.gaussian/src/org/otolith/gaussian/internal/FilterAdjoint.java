package org.otolith.gaussian.internal;

import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;

/**
 * The gradient of a filter's log-likelihood by its coefficients: {@link Filter} in reverse, step
 * for step. Each array here holds the derivative by the filter's array of the same name. Not
 * thread-safe.
 */
final class FilterAdjoint {
  private final Filter filter;
  private final int columns;
  private final int diffuse;
  private final double[][] covariances;
  private final double[][] means;
  private final double[][] directions;

  private final double[] covariance;
  private final double[] mean;
  private final double[] direction;
  private final double[] gain;
  private final double[] scratch;
  private double variance;

  FilterAdjoint(Filter filter) {
    this.filter = filter;
    int registers = filter.program.registers();
    columns = filter.program.columns();
    diffuse = filter.program.diffuse();
    covariances = new double[registers][registers];
    means = new double[registers][columns];
    directions = new double[registers][diffuse];
    covariance = new double[registers];
    mean = new double[columns];
    direction = new double[diffuse];
    gain = new double[registers];
    scratch = new double[registers];
  }

  /** Adds the gradient of the filter's last run to {@code gradient}. */
  void addGradient(double[] coefficients, double[] gradient) {
    FilterAlgebra.clear(covariances);
    FilterAlgebra.clear(means);
    FilterAlgebra.clear(directions);
    for (int i = filter.steps.length - 1; i >= 0; i--) {
      undo(filter.steps[i], filter.traces[i], coefficients, gradient);
    }
  }

  private void undo(FilterStep step, FilterTrace trace, double[] c, double[] gradient) {
    FilterStep.Kind kind = step.kind();
    if (kind == FilterStep.Kind.NOISE) {
      addNoise(step, gradient);
      return;
    }
    if (kind != FilterStep.Kind.OBSERVE) {
      store(step, trace);
    } else if (trace.pivot == FilterTrace.ORDINARY) {
      update(trace, step.width());
    } else if (trace.pivot >= 0) {
      resolve(trace, step.width());
    } else {
      return;
    }
    if (kind != FilterStep.Kind.DIFFUSE) {
      project(step, trace, c, gradient);
    }
  }

  private void addNoise(FilterStep step, double[] gradient) {
    int[] sources = step.sources();
    int[] entries = step.loadings();
    int next = 0;
    for (int i = 0; i < sources.length; i++) {
      double[] row = covariances[sources[i]];
      for (int j = 0; j < i; j++) {
        gradient[entries[next++]] += 2 * row[sources[j]];
      }
      gradient[entries[next++]] += row[sources[i]];
    }
  }

  private void store(FilterStep step, FilterTrace trace) {
    int target = step.target();
    FilterAlgebra.setScaled(covariance, 2, covariances[target], step.width());
    variance = covariances[target][target];
    covariance[target] = 0;
    FilterAlgebra.clearRowAndColumn(covariances, target, step.width());
    System.arraycopy(means[target], 0, mean, 0, columns);
    FilterAlgebra.clear(means[target], columns);
    if (trace.diffuse) {
      System.arraycopy(directions[target], 0, direction, 0, diffuse);
    }
    FilterAlgebra.clear(directions[target], diffuse);
  }

  private void update(FilterTrace trace, int width) {
    double precision = 1 / trace.variance;
    moveMeans(trace, width);
    FilterAlgebra.addColumns(mean, precision, trace.mean);
    DenseMatrices.multiplySymmetric(scratch, covariances, trace.gain, width);
    double squares = FilterAlgebra.squares(trace.mean);
    double sum = 0.5 * precision * (squares * precision - columns);
    for (int k = 0; k < width; k++) {
      double part = gain[k] * precision - scratch[k];
      covariance[k] = part - scratch[k];
      sum -= part * trace.gain[k];
    }
    variance = sum;
    FilterAlgebra.clear(direction, trace.diffuse ? diffuse : 0);
  }

  /** Starts the derivatives by the gain and by the predicted mean. */
  private void moveMeans(FilterTrace trace, int width) {
    if (columns == 1) {
      double sum = 0;
      for (int k = 0; k < width; k++) {
        gain[k] = means[k][0] * trace.mean[0];
        sum += means[k][0] * trace.gain[k];
      }
      mean[0] = -sum;
      return;
    }
    FilterAlgebra.clear(mean, columns);
    for (int k = 0; k < width; k++) {
      gain[k] = Vectors.dot(means[k], trace.mean, columns);
      Vectors.addScaled(mean, -trace.gain[k], means[k], columns);
    }
  }

  private void resolve(FilterTrace trace, int width) {
    int pivot = trace.pivot;
    double weight = trace.direction[pivot];
    moveMeans(trace, width);
    DenseMatrices.multiplySymmetric(scratch, covariances, trace.covariance, width);
    Vectors.addScaled(gain, -2, scratch, width);
    DenseMatrices.multiplySymmetric(scratch, covariances, trace.gain, width);
    Vectors.addScaled(gain, 2 * trace.variance, scratch, width);
    FilterAlgebra.setScaled(covariance, -2, scratch, width);
    variance = Vectors.dot(scratch, trace.gain, width);
    FilterAlgebra.clear(direction, diffuse);
    for (int k = 0; k < width; k++) {
      double[] row = directions[k];
      row[pivot] = 0;
      gain[k] -= Vectors.dot(row, trace.direction, diffuse);
      Vectors.addScaled(direction, -trace.gain[k], row, diffuse);
      row[pivot] = gain[k] / weight;
    }
    direction[pivot] = -(Vectors.dot(gain, trace.gain, width) + columns) / weight;
  }

  private void project(FilterStep step, FilterTrace trace, double[] c, double[] gradient) {
    int[] sources = step.sources();
    int[] loadings = step.loadings();
    int[] offsets = step.offsets();
    gradient[step.variance()] += variance;
    for (int column = 0; column < columns; column++) {
      gradient[offsets[column]] += mean[column];
    }
    for (int i = 0; i < sources.length; i++) {
      covariance[sources[i]] += variance * c[loadings[i]];
    }
    for (int i = 0; i < sources.length; i++) {
      double loading = c[loadings[i]];
      FilterAlgebra.addToRowAndColumn(
          covariances, sources[i], loading / 2, covariance, step.width());
      FilterAlgebra.addColumns(means[sources[i]], loading, mean);
      if (trace.diffuse) {
        Vectors.addScaled(directions[sources[i]], loading, direction, diffuse);
      }
    }
    for (int i = 0; i < trace.sourceRows.length; i++) {
      gradient[loadings[i]] += byLoading(step, trace, trace.sourceRows[i], c);
    }
  }

  private double byLoading(FilterStep step, FilterTrace trace, double[] row, double[] c) {
    int width = step.width();
    double sum = Vectors.dot(covariance, row, width);
    for (int j = 0; j < step.sources().length; j++) {
      sum += variance * c[step.loadings()[j]] * row[step.sources()[j]];
    }
    for (int column = 0; column < columns; column++) {
      sum += mean[column] * row[width + column];
    }
    for (int d = 0; trace.diffuse && d < diffuse; d++) {
      sum += direction[d] * row[width + columns + d];
    }
    return sum;
  }
}
