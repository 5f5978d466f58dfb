package org.otolith.likelihood;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Rng;
import org.otolith.numerics.dense.Vectors;

/**
 * Draws for checks and forecasts: parameters from the normal approximation at the maximum, and
 * states from the simulation smoother given them. Parameters on a bound stay there.
 */
final class ApproximateDraws implements IntFunction<double[]> {
  private static final int HALVINGS = 20;

  private final Maximum maximum;
  private final Completer completer;
  private final Rng random;

  ApproximateDraws(Maximum maximum, long seed) {
    this.maximum = maximum;
    completer = maximum.model().completer();
    random = Rng.of(seed, 2);
  }

  @Override
  public double[] apply(int draw) {
    return complete(maximum.marginalPoint(this::scatter), random);
  }

  /** A draw of the states alone, with the parameters at their estimates. */
  double[] givenEstimates() {
    return complete(maximum.marginalPoint(ObservedInformation::position), random);
  }

  /** The point at which each part has the given position, and each normal state is at its mean. */
  double[] centre(Function<ObservedInformation, double[]> position) {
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
    return complete(maximum.marginalPoint(position), noiseless);
  }

  private double[] complete(double[] marginalPoint, RandomGenerator source) {
    double[] point = new double[maximum.graph().size()];
    completer.complete(marginalPoint, point, source);
    return point;
  }

  /** A draw, pulled in where the likelihood falls far faster than the approximation has it. */
  private double[] scatter(ObservedInformation part) {
    double[] centre = part.position();
    double[] move = new double[centre.length];
    double expected = 0;
    for (double[] axis : part.axes()) {
      double weight = random.nextGaussian();
      expected += weight * weight / 2;
      Vectors.addScaled(move, weight, axis, move.length);
    }
    double ceiling = part.value() + 2 * expected + 4;
    double[] position = new double[centre.length];
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int i = 0; i < move.length; i++) {
        position[i] = centre[i] + Math.scalb(move[i], -halving);
      }
      if (part.likelihood().value(position) < ceiling) {
        return position;
      }
    }
    return centre;
  }
}
