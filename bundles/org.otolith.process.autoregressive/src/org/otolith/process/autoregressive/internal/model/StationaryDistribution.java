package org.otolith.process.autoregressive.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.gaussian.Correlations;
import org.otolith.graph.Expr;

/**
 * The stationary distribution of {@code x[t] = B x[t-1] + u + noise} for any stable B. Each
 * doubling of the years run so far takes three matrix products; an unstable B overflows, and so is
 * rejected.
 */
final class StationaryDistribution {
  private static final int DOUBLINGS = 14;

  private final int size;
  private Expr[][] mean;
  private Expr[][] covariance;

  StationaryDistribution(
      int size,
      BiFunction<Integer, Integer, Expr> b,
      IntFunction<Expr> u,
      BiFunction<Integer, Integer, Expr> q) {
    this.size = size;
    mean = matrix(1, (j, k) -> u.apply(j));
    covariance = matrix(size, q);
    Expr[][] power = matrix(size, b);
    for (int doubling = 0; doubling < DOUBLINGS; doubling++) {
      Expr[][] now = power;
      mean = plus(mean, times(now, mean));
      covariance =
          plus(covariance, times(times(now, covariance), matrix(size, (j, k) -> now[k][j])));
      power = times(now, now);
    }
  }

  /** Fills one year of the states. */
  void draw(ModelBuilder model, Quantity x, int year) {
    List<Expr> sds = IntStream.range(0, size).mapToObj(j -> sqrt(covariance[j][j])).toList();
    List<Expr> shocks =
        Correlations.of(size, (j, k) -> covariance[j][k].over(sds.get(j).times(sds.get(k))))
            .correlate(
                IntStream.range(0, size)
                    .mapToObj(j -> model.graph().state("shock_" + x.name(j, year), normal(0, 1)))
                    .toList());
    IntStream.range(0, size)
        .forEach(j -> x.set(mean[j][0].plus(sds.get(j).times(shocks.get(j))), j, year));
  }

  private Expr[][] plus(Expr[][] left, Expr[][] right) {
    return matrix(left[0].length, (j, k) -> left[j][k].plus(right[j][k]));
  }

  private Expr[][] times(Expr[][] left, Expr[][] right) {
    return matrix(
        right[0].length,
        (j, k) ->
            sum(IntStream.range(0, size).mapToObj(i -> left[j][i].times(right[i][k])).toList()));
  }

  private Expr[][] matrix(int columns, BiFunction<Integer, Integer, Expr> entry) {
    Expr[][] matrix = new Expr[size][columns];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < columns; k++) {
        matrix[j][k] = entry.apply(j, k);
      }
    }
    return matrix;
  }
}
