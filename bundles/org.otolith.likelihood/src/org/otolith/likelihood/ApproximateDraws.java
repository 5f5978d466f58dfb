package org.otolith.likelihood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.numerics.dense.Vectors;

/**
 * Draws for checks and forecasts. Parameters come from the normal approximation at the maximum, and
 * those on a bound stay there. States come from the simulation smoother given them, or else as
 * {@link LaplaceDraws} has them.
 */
final class ApproximateDraws implements IntFunction<double[]> {
  private static final int HALVINGS = 20;

  private final Maximum maximum;
  private final Optional<LaplaceDraws> laplace;
  private final Completer completer;
  private final Rng random;
  private final Map<ObservedInformation, BentScales> scales = new HashMap<>();

  ApproximateDraws(Maximum maximum, Optional<LaplaceAtMaximum> laplace, long seed) {
    this.maximum = maximum;
    this.laplace = laplace.map(found -> new LaplaceDraws(maximum, found));
    completer = maximum.model().completer();
    random = Rng.of(seed, 2);
  }

  @Override
  public double[] apply(int draw) {
    return laplace.isPresent()
        ? laplace.get().draw(random)
        : complete(maximum.marginalPoint(this::scatter), random);
  }

  /** A draw of the states alone, with the parameters at their estimates. */
  double[] givenEstimates() {
    return laplace.isPresent()
        ? laplace.get().givenEstimates(random)
        : complete(maximum.marginalPoint(ObservedInformation::position), random);
  }

  /** The parameters that draws hold at their estimates, besides those on a bound. */
  List<Variable> held() {
    return laplace.map(LaplaceDraws::held).orElse(List.of());
  }

  /** The full graph's point with these parameters, and each normal state at its mean or mode. */
  double[] centre(double[] marginalPoint) {
    Rng others = Rng.of(0);
    RandomGenerator noiseless =
        new RandomGenerator() {
          @Override
          public long nextLong() {
            return others.nextLong();
          }

          @Override
          public double nextGaussian() {
            return 0;
          }
        };
    return complete(marginalPoint, noiseless);
  }

  /** The full graph's point with these parameters, and states that are drawn given them. */
  double[] complete(double[] marginalPoint, RandomGenerator source) {
    double[] point = new double[maximum.graph().size()];
    completer.complete(marginalPoint, point, source);
    return point;
  }

  /**
   * A draw, pulled in where a filter's likelihood falls far faster than the approximation has it.
   */
  private double[] scatter(ObservedInformation part) {
    double[] centre = part.position();
    double[] move = new double[centre.length];
    double expected = 0;
    for (double[] axis : part.axes()) {
      double weight = random.nextGaussian();
      expected += weight * weight / 2;
      Vectors.add(move, weight, axis);
    }
    double ceiling = part.value() + 2 * expected + 4;
    double[] position = new double[centre.length];
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int i = 0; i < move.length; i++) {
        position[i] = centre[i] + Math.scalb(move[i], -halving);
      }
      scales.computeIfAbsent(part, BentScales::new).follow(position);
      if (part.likelihood().value(position) < ceiling) {

        return position;
      }
    }
    return centre;
  }
}
