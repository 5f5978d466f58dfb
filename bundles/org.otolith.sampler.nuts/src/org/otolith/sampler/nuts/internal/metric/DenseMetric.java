package org.otolith.sampler.nuts.internal.metric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.io.CheckpointReader;
import org.otolith.sampler.nuts.internal.io.CheckpointWriter;

/**
 * A metric that couples every pair of coordinates: A = diag(scales) U', with U upper triangular.
 *
 * <p>Products are taken in single precision, which halves the memory to be read. Rounding cannot
 * bias the draws: each half of a leapfrog step is a shear, and stays reversible, whatever map it
 * uses.
 */
final class DenseMetric implements Metric {
  static final int TAG = 0;

  /** How many draws the metric so far is worth, for each coordinate. */
  private static final double PRIOR_DRAWS = 0.03;

  private static final int MOST_STEPS = 30;
  private static final double CLOSE = 0.05;

  private final double[] scales;
  private final double[][] upper;
  private final FloatTriangle pushing;
  private final FloatTriangle pulling;
  private final float[] input;
  private final float[] output;

  private DenseMetric(double[] scales, double[][] upper) {
    this(
        scales,
        upper,
        new FloatTriangle(upper, true),
        new FloatTriangle(DenseMatrices.transpose(upper), false));
  }

  private DenseMetric(
      double[] scales, double[][] upper, FloatTriangle pushing, FloatTriangle pulling) {
    this.scales = scales;
    this.upper = upper;
    this.pushing = pushing;
    this.pulling = pulling;
    input = new float[scales.length];
    output = new float[scales.length];
  }

  static DenseMetric of(ScaledHessian hessian) {
    int n = hessian.dimension();
    // Factorised in reverse order, the precision's inverse factor has the shape wanted here.
    double[][] precision = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < hessian.neighbours()[j].length; k++) {
        precision[n - 1 - j][n - 1 - hessian.neighbours()[j][k]] = hessian.couplings()[j][k];
      }
    }
    double[][] factor = factor(precision, 1e-9);
    for (double shift = 1e-4; factor == null; shift *= 4) {
      // Twice what just suffices, or the worst direction would get a near-infinite variance.

      factor = factor(precision, shift) == null ? null : factor(precision, 2 * shift);
    }
    double[][] inverse = DenseMatrices.invertUpper(factor);
    double[][] upper = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        upper[i][j] = inverse[n - 1 - j][n - 1 - i];
      }
    }
    return new DenseMetric(hessian.scales(), upper);
  }

  private static double @Nullable [][] factor(double[][] precision, double shift) {
    for (int i = 0; i < precision.length; i++) {
      precision[i][i] = 1 + shift;
    }
    return DenseMatrices.cholesky(precision);
  }

  static DenseMetric read(CheckpointReader in) {
    double[] scales = in.numbers();
    double[][] upper = new double[scales.length][scales.length];
    for (int i = 0; i < upper.length; i++) {
      System.arraycopy(in.numbers(), 0, upper[i], i, upper.length - i);
    }
    return new DenseMetric(scales, upper);
  }

  @Override
  public void write(CheckpointWriter out) {
    out.integer(TAG).numbers(scales);
    for (int i = 0; i < upper.length; i++) {
      out.numbers(Arrays.copyOfRange(upper[i], i, upper.length));
    }
  }

  @Override
  public int dimension() {
    return scales.length;
  }

  @Override
  public Metric copy() {
    return new DenseMetric(scales, upper, pushing, pulling);
  }

  @Override
  public void push(double[] round, double[] into) {
    for (int i = 0; i < input.length; i++) {
      input[i] = (float) round[i];
    }
    pushing.combine(input, output);
    for (int i = 0; i < input.length; i++) {
      into[i] = scales[i] * output[i];
    }
  }

  @Override
  public void pull(double[] gradient, double[] into) {
    for (int i = 0; i < input.length; i++) {
      input[i] = (float) (scales[i] * gradient[i]);
    }
    pulling.combine(input, output);
    for (int i = 0; i < input.length; i++) {
      into[i] = output[i];
    }
  }

  /**
   * Solves S Cov(gradients) S = Cov(draws), the rule of Seyboldt, Carlson and Carpenter's nutpie.
   * For a normal posterior it is exact as soon as the draws span the space.
   */
  @Override
  public Metric refined(List<double[]> draws, List<double[]> gradients, ParallelRunner threads) {
    int n = dimension();
    double[] meanDraw = Vectors.mean(draws);
    double[] meanGradient = Vectors.mean(gradients);
    double[][] roundDraws = new double[draws.size()][];
    double[][] roundGradients = new double[draws.size()][n];
    for (int k = 0; k < roundDraws.length; k++) {
      roundDraws[k] = round(draws.get(k), meanDraw);
      double[] gradient = gradients.get(k).clone();
      Vectors.add(gradient, -1, meanGradient);
      pull(gradient, roundGradients[k]);
    }
    double[][][] pair = {roundDraws, roundGradients};
    threads.run(2, k -> pair[k] = covariance(pair[k]));
    double[][] factor = geometricMean(pair, threads);
    return factor == null
        ? this
        : new DenseMetric(scales, DenseMatrices.multiplyUpper(factor, upper));
  }

  @Override
  public double logDeterminant() {
    return IntStream.range(0, scales.length)
        .mapToDouble(i -> Math.log(scales[i] * upper[i][i]))
        .sum();
  }

  @Override
  public double[] round(double[] offset) {
    return round(offset, new double[offset.length]);
  }

  private double[] round(double[] draw, double[] mean) {
    double[] round = new double[draw.length];
    Arrays.setAll(round, i -> (draw[i] - mean[i]) / scales[i]);
    for (int i = 0; i < round.length; i++) {
      round[i] /= upper[i][i];
      Vectors.add(round, -round[i], upper[i], i + 1, round.length);
    }
    return round;
  }

  private double[][] covariance(double[][] rows) {
    int n = dimension();
    double prior = 1 + PRIOR_DRAWS * n;
    double[][] sum = DenseMatrices.scatter(rows, n);
    for (int i = 0; i < n; i++) {
      sum[i][i] += prior;
      for (int j = i; j < n; j++) {
        sum[i][j] /= rows.length + prior;
      }
    }
    return sum;
  }

  /**
   * The Cholesky factor of the S with S b S = a for a pair (a, b), by Denman and Beavers'
   * iteration, which uses up both; null if they are not numerically positive.
   */
  private static double @Nullable [][] geometricMean(double[][][] pair, ParallelRunner threads) {
    double change = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && !(change < CLOSE); step++) {
      double[][][] inverses = new double[2][0][];
      threads.run(
          2,
          k -> {
            double[][] factor = DenseMatrices.cholesky(pair[k]);
            if (factor != null) {
              inverses[k] = DenseMatrices.inverseFromCholesky(factor);
            }
          });
      if (inverses[0].length == 0 || inverses[1].length == 0) {
        return null;
      }
      change = Math.max(average(pair[0], inverses[1]), average(pair[1], inverses[0]));
    }
    return DenseMatrices.cholesky(pair[0]);
  }

  /** Moves a matrix halfway to another, and returns the largest relative change on its diagonal. */
  private static double average(double[][] matrix, double[][] other) {
    double change = 0;
    for (int i = 0; i < matrix.length; i++) {
      change = Math.max(change, Math.abs(other[i][i] / matrix[i][i] - 1) / 2);
      for (int j = i; j < matrix.length; j++) {
        matrix[i][j] = (matrix[i][j] + other[i][j]) / 2;
      }
    }
    return change;
  }
}
