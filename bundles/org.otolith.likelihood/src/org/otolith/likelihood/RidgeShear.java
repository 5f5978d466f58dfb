package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Vectors;

/**
 * Straightens ridges that are too narrow for a search to follow. Where data lie far from 0, an
 * intercept must make up to many digits for any change in a slope. It then <em>follows</em> that
 * slope, and its own coordinate is only its distance from the ridge.
 */
final class RidgeShear {
  /**
   * A parameter with its followers.
   *
   * @param index its place in a point
   * @param start its value at which they are not shifted
   * @param slopes how far each free parameter moves with it
   * @param reach its distance for several units of log-likelihood, along the ridge
   */
  private record Leader(int index, double start, double[] slopes, double reach) {}

  static final RidgeShear NONE = new RidgeShear(new int[0], List.of());

  /** A ridge that is longer than this many times its width is straightened. */
  private static final double NARROW = 30;

  /** The width of a ridge that is this many times as long is lost in rounding. */
  private static final double ENDLESS = 1e12;

  /** Each measurement along the ridge found so far adds several digits to its direction. */
  private static final int REFINEMENTS = 4;

  /** Differences are taken over this share of a reach. */
  private static final double SHORT = 0.1;

  private final int[] followers;
  private final List<Leader> leaders;

  private RidgeShear(int[] followers, List<Leader> leaders) {
    this.followers = followers;
    this.leaders = leaders;
  }

  /**
   * Finds the ridges at a point.
   *
   * @param free the parameters that may follow, since they have no bounds to be pushed over
   * @param reaches the reach of each parameter that may lead, and of each free one
   */
  static RidgeShear find(
      NaturalLikelihood likelihood, List<Variable> free, Map<Variable, Double> reaches) {
    if (free.isEmpty() || reaches.size() < 2) {
      return NONE;
    }
    Curvatures curvatures = new Curvatures(likelihood, reaches);
    List<Variable> candidates = new ArrayList<>(reaches.keySet());
    candidates.removeIf(parameter -> free.contains(parameter) && curvatures.admit(parameter));
    int[] followers = curvatures.followers.stream().mapToInt(Variable::index).toArray();
    List<Leader> leaders = new ArrayList<>();
    for (Variable candidate : candidates) {
      curvatures.follow(candidate).ifPresent(leaders::add);
    }
    return new RidgeShear(followers, leaders);
  }

  /** The reach of a parameter along its ridge, if it leads one. */
  OptionalDouble reach(Variable parameter) {
    return leaders.stream()
        .filter(leader -> leader.index() == parameter.index())
        .mapToDouble(Leader::reach)
        .findAny();
  }

  /** Moves the followers in a point. */
  void shift(double[] point) {
    for (Leader leader : leaders) {
      for (int k = 0; k < followers.length; k++) {
        point[followers[k]] += leader.slopes()[k] * (point[leader.index()] - leader.start());
      }
    }
  }

  /** Turns a gradient at the shifted point into one by the values before the shift. */
  void shiftGradient(double[] gradient) {
    for (Leader leader : leaders) {
      for (int k = 0; k < followers.length; k++) {
        gradient[leader.index()] += leader.slopes()[k] * gradient[followers[k]];
      }
    }
  }

  /** The Hessian's columns for the followers, with the Cholesky factor of their own block. */
  private static final class Curvatures {
    final NaturalLikelihood likelihood;
    final Map<Variable, Double> reaches;
    final double[] gradient;
    final List<Variable> followers = new ArrayList<>();
    final List<double[]> columns = new ArrayList<>();
    final List<double[]> factor = new ArrayList<>();

    Curvatures(NaturalLikelihood likelihood, Map<Variable, Double> reaches) {
      this.likelihood = likelihood;
      this.reaches = reaches;
      gradient = new double[likelihood.point.length];
      likelihood.probe(likelihood.point, gradient);
    }

    /** Makes a free parameter a follower, unless the earlier ones can nearly stand in for it. */
    boolean admit(Variable parameter) {
      double[] column =
          along(parameter, new double[followers.size()], reaches.getOrDefault(parameter, 1.0));
      double[] row =
          Arrays.copyOf(forward(k -> column[followers.get(k).index()]), followers.size() + 1);
      double left = column[parameter.index()] - Vectors.dot(row, row);
      if (!(left > Math.abs(column[parameter.index()]) / (NARROW * NARROW))) {
        return false;
      }
      row[followers.size()] = Math.sqrt(left);
      factor.add(row);
      columns.add(column);
      return followers.add(parameter);
    }

    Optional<Leader> follow(Variable parameter) {
      double own = reaches.getOrDefault(parameter, 1.0);
      double[] explained = forward(k -> columns.get(k)[parameter.index()]);
      if (!(Vectors.dot(explained, explained) * own * own > 1)) {
        return Optional.empty();
      }
      double[] slopes = new double[followers.size()];
      Vectors.add(slopes, -1, back(explained));
      double reach = own;
      double before = own;
      for (int pass = 0; pass < REFINEMENTS; pass++) {
        before = reach;
        reach = likelihood.reach(reach, step -> likelihood.probe(moved(parameter, slopes, step)));
        if (!(reach > NARROW * own / 3)) {
          return Optional.empty();
        }
        double[] column = along(parameter, slopes, reach);
        if (Vectors.isFinite(column)) {
          Vectors.add(slopes, -1, back(forward(k -> column[followers.get(k).index()])));
        }
      }
      // A ridge that grows longer with every digit has no end, and is left to be seen as flat.
      return reach > NARROW * before || reach > ENDLESS * own
          ? Optional.empty()
          : Optional.of(
              new Leader(parameter.index(), likelihood.point[parameter.index()], slopes, reach));
    }

    /** The change in minus the gradient for each unit of a move. */
    double[] along(Variable parameter, double[] slopes, double reach) {
      double[] column = new double[gradient.length];
      double value = likelihood.probe(moved(parameter, slopes, SHORT * reach), column);
      Arrays.setAll(
          column,
          i -> Double.isFinite(value) ? (gradient[i] - column[i]) / (SHORT * reach) : Double.NaN);
      return column;
    }

    double[] moved(Variable parameter, double[] slopes, double step) {
      double[] point = likelihood.point.clone();
      point[parameter.index()] += step;
      for (int k = 0; k < slopes.length; k++) {
        point[followers.get(k).index()] += step * slopes[k];
      }
      return point;
    }

    double[] forward(IntToDoubleFunction right) {
      double[] solved = new double[followers.size()];
      for (int k = 0; k < solved.length; k++) {
        solved[k] =
            (right.applyAsDouble(k) - Vectors.dot(factor.get(k), solved, k)) / factor.get(k)[k];
      }
      return solved;
    }

    double[] back(double[] right) {
      double[] solved = right.clone();
      for (int k = solved.length - 1; k >= 0; k--) {
        solved[k] /= factor.get(k)[k];
        Vectors.addScaled(solved, -solved[k], factor.get(k), k);
      }
      return solved;
    }
  }
}
