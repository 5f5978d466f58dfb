package org.otolith.gaussian;

import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;

/**
 * A correlation matrix, held as a factor that turns independent standard normals into correlated
 * ones. It may be singular.
 */
public final class Correlations {
  /** Makes the unknowns behind an unstructured matrix. */
  @FunctionalInterface
  public interface Entries {
    /** A new parameter with exactly this prior, for a position in the lower triangle. */
    Expr parameter(int row, int column, Distribution prior, double start);
  }

  /** Keeps a nearly singular matrix's Cholesky factor clear of rounding error. */
  private static final double NUGGET = 1e-9;

  /** Stands for an identity factor of any size, which would take memory by the square of it. */
  private static final Expr[][] IDENTITY = {};

  private final Expr[][] factor;
  private final BiFunction<Integer, Integer, Expr> offDiagonal;

  private Correlations(Expr[][] factor, BiFunction<Integer, Integer, Expr> offDiagonal) {
    this.factor = factor;
    this.offDiagonal = offDiagonal;
  }

  /** No correlation. */
  public static Correlations independent(int size) {
    return new Correlations(IDENTITY, (i, j) -> Expr.ZERO);
  }

  /** One correlation for all pairs, which must lie between {@code -1 / (size - 1)} and 1. */
  public static Correlations exchangeable(int size, Expr correlation) {
    Expr own = sqrt(Expr.ONE.minus(correlation));
    Expr common = sqrt(correlation.times(size - 1).plus(1)).minus(own).over(size);
    Expr[][] factor = new Expr[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(factor[i], common);
      factor[i][i] = own.plus(common);
    }
    return new Correlations(factor, (i, j) -> correlation);
  }

  /**
   * The matrix with these entries, which must be positive semi-definite.
   *
   * @param entry the correlation of a row and a lesser column
   */
  public static Correlations of(int size, BiFunction<Integer, Integer, Expr> entry) {
    Expr[][] factor = zeros(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        factor[i][j] = entry.apply(i, j).minus(dot(factor[i], factor[j], j)).over(factor[j][j]);
      }
      factor[i][i] = sqrt(Expr.of(1 + NUGGET).minus(dot(factor[i], factor[i], i)));
    }
    return new Correlations(factor, entry);
  }

  /**
   * Any correlation matrix, with the LKJ prior (Lewandowski, Kurowicka and Joe 2009). Its factor is
   * Bartlett's factor of a Wishart matrix with each row scaled to length 1. Maximum likelihood
   * counts {@code size (size - 1) / 2} parameters for it, and can reach a singular matrix.
   *
   * @param shape 1 for a uniform prior; more to favour weak correlations
   */
  public static Correlations unstructured(int size, double shape, Entries entries) {
    Expr[][] factor = zeros(size);
    factor[0][0] = Expr.ONE;
    for (int i = 1; i < size; i++) {
      Expr[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = entries.parameter(i, j, Distributions.normal(0, 1), 0);
      }
      double freedom = 2 * shape + size - 1 - i;
      row[i] =
          entries.parameter(
              i, i, Distribution.of(new RowScale(i), Expr.of(freedom)), Math.sqrt(freedom));
      Expr length = sqrt(dot(row, row, i + 1));
      for (int j = 0; j <= i; j++) {
        row[j] = row[j].over(length);
      }
    }
    return new Correlations(factor, (i, j) -> dot(factor[i], factor[j], j + 1));
  }

  /**
   * The correlations that AR(1) series settle at, when these are the correlations of their steps.
   *
   * @param persistence the coefficient of each series, between -1 and 1
   */
  public Correlations stationary(List<Expr> persistence) {
    return of(
        factor.length,
        (i, j) -> {
          Expr one = persistence.get(i);
          Expr other = persistence.get(j);
          Expr both = Expr.ONE.minus(one.squared()).times(Expr.ONE.minus(other.squared()));
          return between(i, j).times(sqrt(both)).over(Expr.ONE.minus(one.times(other)));
        });
  }

  /** The correlation of two series. */
  public Expr between(int one, int other) {
    return one == other ? Expr.ONE : offDiagonal.apply(Math.max(one, other), Math.min(one, other));
  }

  /** Standard normals with these correlations, from independent ones. */
  public List<Expr> correlate(List<? extends Expr> independent) {
    if (factor.length == 0) {
      return List.copyOf(independent);
    }
    Expr[] normals = independent.toArray(new Expr[0]);
    return Arrays.stream(factor).map(row -> dot(row, normals, row.length)).toList();
  }

  private static Expr dot(Expr[] left, Expr[] right, int length) {
    List<Expr> products = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      products.add(left[k].times(right[k]));
    }
    return sum(products);
  }

  private static Expr[][] zeros(int size) {
    Expr[][] matrix = new Expr[size][size];
    for (Expr[] row : matrix) {
      Arrays.fill(row, Expr.ZERO);
    }
    return matrix;
  }
}
