package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.likelihood.ParameterTransform.Shape;
import org.otolith.numerics.optimise.QuasiNewton;

/**
 * Looks for optima far from the start, by holding one parameter at each of several values that its
 * prior allows while the others adapt. A series that decays toward a level and one that grows away
 * from it are two such optima of a persistence.
 */
final class ProfileScan {
  /** The quantiles of a prior that are tried. */
  private static final double[] QUANTILES = {0.02, 0.1, 0.25, 0.42, 0.58, 0.7, 0.8, 0.9, 0.98};

  /** A likelihood whose third difference is below this share of its second is a parabola. */
  private static final double PARABOLIC = 1e-4;

  /** A valley that is this much worse than the best optimum is not followed to its end. */
  private static final double HOPELESS = 10;

  private final NegativeLogLikelihood likelihood;
  private final LocalOptima optima;

  ProfileScan(NegativeLogLikelihood likelihood, LocalOptima optima) {
    this.likelihood = likelihood;
    this.optima = optima;
  }

  /** The coordinates worth scanning: those with a prior, along which it is no parabola. */
  int[] awkward(double[] optimum, IntPredicate eligible) {
    return IntStream.range(0, likelihood.size())
        .filter(eligible)
        .filter(i -> likelihood.coordinate(i).shape() != Shape.ROW_SCALE)
        .filter(i -> !likelihood.parameter(i).distribution().isFlat() && !isParabola(optimum, i))
        .toArray();
  }

  private boolean isParabola(double[] optimum, int i) {

    ParameterTransform transform = likelihood.coordinate(i);
    double from = transform.value(optimum[i]);
    double step = (likelihood.coordinate(i).value(likelihood.start()[i] + 1) - from) / 3;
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
  List<QuasiNewton> valleys(double[] start, int[] held, int[] scanned) {
    List<double[]> starts = new ArrayList<>(held.length > 0 ? List.of(start) : List.of());
    for (int i : scanned) {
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
    Distribution prior = likelihood.parameter(i).distribution();
    int[] still = IntStream.concat(IntStream.of(held), IntStream.of(i)).toArray();
    List<QuasiNewton> profile = new ArrayList<>();
    for (double share : QUANTILES) {
      double[] position = start.clone();
      position[i] =
          likelihood.coordinate(i).position(prior.quantile(share, prior.constantInputs()));
      QuasiNewton descent = optima.begin(position, still);
      descent.minimise(LocalOptima.ROUGH, optima.bestValue() + HOPELESS, any -> false);
      profile.add(descent);
    }
    return IntStream.range(0, profile.size())
        .filter(k -> k == 0 || profile.get(k).value() < profile.get(k - 1).value())
        .filter(
            k -> k + 1 == profile.size() || profile.get(k).value() <= profile.get(k + 1).value())
        .mapToObj(profile::get)
        .filter(descent -> Double.isFinite(descent.value()))
        .map(QuasiNewton::position)
        .toList();
  }
}
