package org.otolith.gaussian.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.internal.Elementary;
import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;

/**
 * The Kalman filter, one scalar at a time, with exact diffuse starts. Not thread-safe.
 *
 * <p>The registers hold {@code means + directions . d + e}, where {@code d} is flat and {@code e}
 * is normal. An observation that depends on {@code d} is solved for one of its entries. That is the
 * exact diffuse filter of Durbin and Koopman (2012, sections 5.2 and 6.4) with the diffuse
 * covariance kept as a factor, so that no decision about its rank depends on the data's units.
 */
final class Filter {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** A diffuse weight this small beside its terms cannot be divided by without losing the rest. */
  private static final double COLLINEAR = 1e-7;

  /** A difference this small beside its terms is rounding error. */
  private static final double ROUNDING = 1e-13;

  final FilterProgram program;
  final FilterStep[] steps;
  final FilterTrace[] traces;

  private final int columns;
  private final double[][] covariances;
  private final double[][] means;
  private final double[][] directions;
  private final boolean[] unresolved;

  /** Whether a register depends on any unresolved direction. */
  private final boolean[] unbounded;

  private final boolean differentiable;
  private int pending;

  /**
   * Makes a filter.
   *
   * @param differentiable whether to keep what an {@link FilterAdjoint} needs
   */
  Filter(FilterProgram program, boolean differentiable) {
    this.differentiable = differentiable;
    unbounded = new boolean[program.registers()];
    this.program = program;
    steps = program.steps().toArray(new FilterStep[0]);
    traces =
        program.steps().stream()
            .map(step -> new FilterTrace(step, program, differentiable))
            .toArray(FilterTrace[]::new);
    columns = program.columns();
    covariances = new double[program.registers()][program.registers()];
    means = new double[program.registers()][columns];
    directions = new double[program.registers()][program.diffuse()];
    unresolved = new boolean[program.diffuse()];
  }

  /**
   * Runs the filter, and gives the log-likelihood.
   *
   * @param normals if given, every noise is shifted by a draw of itself, which turns the smoothed
   *     means into a draw of the states given the data
   */
  double run(double[] coefficients, @Nullable DoubleSupplier normals) {
    FilterAlgebra.clear(covariances);
    FilterAlgebra.clear(directions);
    Arrays.fill(unbounded, false);
    pending = 0;
    double logLikelihood = 0;
    for (int i = 0; i < steps.length; i++) {
      logLikelihood += take(steps[i], traces[i], coefficients, normals);
    }
    return pending == 0 ? logLikelihood : Double.NEGATIVE_INFINITY;
  }

  /** Whether the last run's data left a diffuse direction unknown. */
  boolean isUnresolved(int direction) {
    return unresolved[direction];
  }

  private double take(
      FilterStep step, FilterTrace trace, double[] c, @Nullable DoubleSupplier normals) {
    FilterStep.Kind kind = step.kind();
    if (kind == FilterStep.Kind.NOISE) {
      addNoise(step, c);
      return 0;
    }
    if (kind == FilterStep.Kind.DIFFUSE) {
      startDiffuse(step, trace);
      return 0;
    }
    project(step, trace, c);
    if (normals != null && c[step.variance()] > 0) {
      double sd = Math.sqrt(c[step.variance()]);
      for (int column = 0; column < columns; column++) {
        trace.mean[column] += sd * normals.getAsDouble();
      }
    }
    if (kind == FilterStep.Kind.OBSERVE) {
      return observe(step, trace, c);
    }
    store(step, trace);
    return 0;
  }

  private void addNoise(FilterStep step, double[] c) {
    int[] sources = step.sources();
    int[] entries = step.loadings();
    int next = 0;
    for (int i = 0; i < sources.length; i++) {
      double[] row = covariances[sources[i]];
      for (int j = 0; j < i; j++) {
        double entry = c[entries[next++]];
        row[sources[j]] += entry;
        covariances[sources[j]][sources[i]] += entry;
      }
      row[sources[i]] += c[entries[next++]];
    }
  }

  private void startDiffuse(FilterStep step, FilterTrace trace) {
    trace.diffuse = true;
    trace.direction[step.variance()] = 1;
    unresolved[step.variance()] = true;
    pending++;
    store(step, trace);
  }

  /** Finds the distribution of the step's sum, and its covariance with the registers. */
  private void project(FilterStep step, FilterTrace trace, double[] c) {
    int[] sources = step.sources();
    int[] loadings = step.loadings();
    int[] offsets = step.offsets();
    for (int column = 0; column < columns; column++) {
      trace.mean[column] = c[offsets[column]];
    }
    FilterAlgebra.combine(trace.covariance, covariances, sources, c, loadings, step.width());
    for (int i = 0; i < sources.length; i++) {
      FilterAlgebra.addColumns(trace.mean, c[loadings[i]], means[sources[i]]);
    }
    double variance = 0;
    double size = 0;
    trace.diffuse = false;
    for (int i = 0; i < sources.length; i++) {
      trace.diffuse |= unbounded[sources[i]];
      double loading = c[loadings[i]];
      variance += loading * trace.covariance[sources[i]];
      size += loading * loading * covariances[sources[i]][sources[i]];
    }
    if (variance < ROUNDING * size) {
      variance = 0;
      FilterAlgebra.clear(trace.covariance, step.width());
    }
    trace.variance = variance + c[step.variance()];

    if (trace.diffuse) {
      projectDirections(step, trace, c);
    }
    if (differentiable && step.varying()) {
      keepSources(step, trace);
    }
  }

  private void projectDirections(FilterStep step, FilterTrace trace, double[] c) {
    int[] sources = step.sources();
    int[] loadings = step.loadings();
    double negligible = step.kind() == FilterStep.Kind.OBSERVE ? COLLINEAR : ROUNDING;
    for (int d = 0; d < unresolved.length; d++) {
      double sum = 0;
      double size = 0;
      for (int i = 0; unresolved[d] && i < sources.length; i++) {
        double term = c[loadings[i]] * directions[sources[i]][d];
        sum += term;
        size += Math.abs(term);
      }
      trace.direction[d] = Math.abs(sum) <= negligible * size ? 0 : sum;
    }
  }

  private void keepSources(FilterStep step, FilterTrace trace) {
    int width = step.width();
    for (int i = 0; i < trace.sourceRows.length; i++) {
      int source = step.sources()[i];
      double[] row = trace.sourceRows[i];
      System.arraycopy(covariances[source], 0, row, 0, width);
      System.arraycopy(means[source], 0, row, width, columns);
      if (trace.diffuse) {
        System.arraycopy(directions[source], 0, row, width + columns, unresolved.length);
      }
    }
  }

  private void store(FilterStep step, FilterTrace trace) {
    int target = step.target();
    double[] covariance = trace.covariance;
    double[] row = covariances[target];
    covariance[target] = trace.variance;
    for (int k = 0; k < covariance.length; k++) {
      row[k] = covariance[k];
      covariances[k][target] = covariance[k];
    }
    System.arraycopy(trace.mean, 0, means[target], 0, columns);
    if (trace.diffuse) {
      System.arraycopy(trace.direction, 0, directions[target], 0, unresolved.length);
    } else if (unbounded[target]) {
      FilterAlgebra.clear(directions[target], unresolved.length);
    }
    unbounded[target] = trace.diffuse;
  }

  private double observe(FilterStep step, FilterTrace trace, double[] c) {
    double[] innovations = trace.mean;
    double[] values = step.values();
    for (int column = 0; column < columns; column++) {
      innovations[column] = values[column] - innovations[column];
    }
    trace.pivot = trace.diffuse ? choosePivot(trace, step.width()) : FilterTrace.ORDINARY;
    if (trace.pivot >= 0) {
      return resolve(trace, step.width());
    }
    if (trace.variance == 0) {
      trace.pivot = FilterTrace.REDUNDANT;
      return isAsPredicted(step, trace, c) ? 0 : Double.NEGATIVE_INFINITY;
    }
    return update(trace, step.width());
  }

  private boolean isAsPredicted(FilterStep step, FilterTrace trace, double[] c) {
    for (int column = 0; column < columns; column++) {
      double size = Math.abs(step.values()[column]) + Math.abs(c[step.offsets()[column]]);
      if (!(Math.abs(trace.mean[column]) <= COLLINEAR * size)) {
        return false;
      }
    }
    return true;
  }

  /** Chooses the direction that gives the smallest gain. */
  private int choosePivot(FilterTrace trace, int width) {
    int pivot = FilterTrace.ORDINARY;
    double best = 0;
    for (int d = 0; d < unresolved.length; d++) {
      if (trace.direction[d] != 0) {
        double size = 0;
        for (int k = 0; k < width; k++) {
          size += Math.abs(directions[k][d]);
        }
        double merit = Math.abs(trace.direction[d]) / size;
        if (merit > best) {
          best = merit;
          pivot = d;
        }
      }
    }
    return pivot;
  }

  private double update(FilterTrace trace, int width) {
    double precision = 1 / trace.variance;
    FilterAlgebra.setScaled(trace.gain, precision, trace.covariance, width);
    DenseMatrices.subtractOuter(covariances, trace.gain, trace.covariance, width);
    for (int k = 0; k < width; k++) {
      if (covariances[k][k] < ROUNDING * trace.gain[k] * trace.covariance[k]) {
        covariances[k][k] = 0;
      }
      FilterAlgebra.addColumns(means[k], trace.gain[k], trace.mean);
    }
    double squares = FilterAlgebra.squares(trace.mean);
    return -0.5 * (columns * (LOG_TWO_PI + Elementary.log(trace.variance)) + squares * precision);
  }

  private double resolve(FilterTrace trace, int width) {
    int pivot = trace.pivot;
    double weight = trace.direction[pivot];
    for (int k = 0; k < width; k++) {
      trace.gain[k] = directions[k][pivot] / weight;
    }
    double[] half = trace.covariance.clone();
    Vectors.addScaled(half, -trace.variance / 2, trace.gain, width);
    for (int k = 0; k < width; k++) {
      double gain = trace.gain[k];
      if (gain != 0) {
        FilterAlgebra.addToRowAndColumn(covariances, k, -gain, half, width);
        FilterAlgebra.addColumns(means[k], gain, trace.mean);
        unbounded[k] = eliminate(directions[k], gain, trace);
      }
    }
    for (double[] row : directions) {
      row[pivot] = 0;
    }
    unresolved[pivot] = false;
    pending--;
    return -columns * Math.log(Math.abs(weight));
  }

  /** Takes the pivot out of a register's directions, and says whether any are left. */
  private static boolean eliminate(double[] row, double gain, FilterTrace trace) {
    boolean any = false;
    for (int d = 0; d < row.length; d++) {
      double rest = row[d] - gain * trace.direction[d];
      row[d] = Math.abs(rest) < 100 * ROUNDING * Math.abs(row[d]) ? 0 : rest;
      any |= row[d] != 0;
    }
    return any;
  }
}
