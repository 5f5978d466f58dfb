package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.dense.DenseMatrices;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Looks for optima far from the start, by holding one parameter at each of many values that its
 * prior allows while the others adapt. A series that decays toward a level and one that grows away
 * from it are two such optima of a persistence.
 */
final class ProfileScan {
  /** The quantiles of a prior that are tried. With no noise, a process has narrow optima. */
  private static final int POINTS = 24;

  /** A likelihood whose third difference is below this share of its second is a parabola. */
  private static final double PARABOLIC = 1e-4;

  /** A valley that is this much worse than the best optimum is not followed to its end. */
  private static final double HOPELESS = 10;

  /** Each of these halves the distance to the floor of a dip. */
  private static final int BISECTIONS = 3;

  private record Point(double share, double[] position, double value) {}

  private final NegativeLogLikelihood likelihood;
  private final LocalOptima optima;

  /** The free coordinates along which the likelihood is a parabola, as it is for an intercept. */
  private final int[] linear;

  /** Those with a prior, along which it is not. */
  private final int[] awkward;

  ProfileScan(
      NegativeLogLikelihood likelihood,
      LocalOptima optima,
      double[] optimum,
      IntPredicate eligible) {
    this.likelihood = likelihood;
    this.optima = optima;
    Map<Boolean, List<Integer>> parabolas =
        IntStream.range(0, likelihood.size())
            .filter(eligible)
            .boxed()
            .collect(Collectors.partitioningBy(i -> isParabola(optimum, i)));
    linear = those(parabolas.get(true), i -> likelihood.coordinate(i).shape() == Shape.FREE);
    awkward =
        those(
            parabolas.get(false),
            i ->
                likelihood.coordinate(i).shape() != Shape.ROW_SCALE
                    && !likelihood.parameter(i).distribution().isFlat());
  }

  private static int[] those(List<Integer> coordinates, IntPredicate test) {
    return coordinates.stream().mapToInt(Integer::intValue).filter(test).toArray();
  }

  private boolean isParabola(double[] optimum, int i) {
    ParameterTransform transform = likelihood.coordinate(i);
    double from = transform.value(optimum[i]);
    double step = (transform.value(optimum[i] + 1) - from) / 3;
    double[] position = Arrays.copyOf(optimum, likelihood.size());
    double[] values = new double[4];
    for (int k = 0; k < values.length; k++) {
      position[i] = transform.position(from + k * step);
      values[k] = likelihood.value(position);
    }
    double second = values[0] - 2 * values[1] + values[2];
    double third = values[3] - 3 * values[2] + 3 * values[1] - values[0];
    return Math.abs(third) <= PARABOLIC * Math.abs(second);
  }

  /**
   * Descents that have found the floor of a valley, and are free to go on.
   *
   * @param held coordinates that stay at the start until then
   */
  List<QuasiNewton> valleys(double[] start, int[] held) {
    List<double[]> starts = new ArrayList<>(held.length > 0 ? List.of(start) : List.of());
    for (int i : awkward) {
      starts.addAll(dips(start, held, i));
    }
    List<QuasiNewton> found = new ArrayList<>();
    for (double[] position : starts) {
      QuasiNewton descent = optima.begin(position, held);
      descent.minimise(LocalOptima.ROUGH / 10, Double.POSITIVE_INFINITY, optima::isOnSpike);
      if (descent.value() < optima.bestValue() + HOPELESS) {
        descent.release();

        found.add(descent);
      }
    }

    return found;
  }

  /** The points of a coordinate's profile that are lower than their neighbours. */
  private List<double[]> dips(double[] start, int[] held, int i) {
    int[] still = IntStream.concat(IntStream.of(held), IntStream.of(i)).toArray();
    List<Point> profile =
        IntStream.range(0, POINTS).mapToObj(k -> at((k + 0.5) / POINTS, start, still, i)).toList();
    List<double[]> dips = new ArrayList<>();
    for (int k = 0; k < POINTS; k++) {
      Point lowest = profile.get(k);
      if (lowest.value() < optima.bestValue() + HOPELESS
          && (k == 0 || lowest.value() < profile.get(k - 1).value())
          && (k + 1 == POINTS || lowest.value() <= profile.get(k + 1).value())) {
        for (int halving = 1; halving <= BISECTIONS; halving++) {
          double step = Math.scalb(1.0 / POINTS, -halving);
          Point below = at(lowest.share() - step, start, still, i);
          Point above = at(lowest.share() + step, start, still, i);
          lowest =
              Collections.min(
                  List.of(lowest, below, above), Comparator.comparingDouble(Point::value));
        }
        dips.add(lowest.position());
      }
    }
    return dips;
  }

  private Point at(double share, double[] start, int[] still, int i) {
    Distribution prior = likelihood.parameter(i).distribution();
    double[] position = start.clone();
    if (share <= 0 || share >= 1) {
      return new Point(share, position, Double.POSITIVE_INFINITY);
    }
    position[i] = likelihood.coordinate(i).position(prior.quantile(share, prior.constantInputs()));
    solveLinear(position);
    QuasiNewton descent = optima.begin(position, still);
    descent.minimise(LocalOptima.ROUGH, optima.bestValue() + HOPELESS, any -> false);
    return new Point(share, descent.position(), descent.value());
  }

  /** One Newton step, which is exact however narrow the valley of the linear parameters is. */
  private void solveLinear(double[] position) {
    double[] slopes = new double[position.length];
    double[] moved = new double[position.length];
    double before = likelihood.value(position, slopes);
    double[][] hessian = new double[linear.length][];
    for (int j = 0; j < linear.length; j++) {
      position[linear[j]] += 1;
      likelihood.value(position, moved);
      position[linear[j]] -= 1;
      hessian[j] = IntStream.of(linear).mapToDouble(k -> moved[k] - slopes[k]).toArray();
    }
    double[][] factor = DenseMatrices.cholesky(hessian);
    if (factor == null) {
      return;
    }
    double[][] inverse = DenseMatrices.inverseFromCholesky(factor);
    double[] solved = position.clone();
    for (int j = 0; j < linear.length; j++) {
      for (int k = 0; k < linear.length; k++) {
        solved[linear[j]] -= inverse[Math.min(j, k)][Math.max(j, k)] * slopes[linear[k]];
      }
    }
    if (likelihood.value(solved) < before) {
      System.arraycopy(solved, 0, position, 0, solved.length);
    }
  }
}
