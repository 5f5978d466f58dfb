package org.otolith.likelihood;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.gaussian.Completer;
import org.otolith.graph.Rng;
import org.otolith.numerics.dense.Vectors;

/**
 * Draws for checks and forecasts. Parameters come from the normal approximation at the maximum, and
 * those on a bound stay there. States come from the simulation smoother given them, or else from
 * the joint normal approximation.
 */
final class ApproximateDraws implements IntFunction<double[]> {
  private static final int HALVINGS = 20;

  private final Maximum maximum;
  private final Optional<LaplaceAtMaximum> laplace;
  private final Completer completer;
  private final Rng random;
  private final Map<ObservedInformation, BentScales> scales = new HashMap<>();

  ApproximateDraws(Maximum maximum, Optional<LaplaceAtMaximum> laplace, long seed) {
    this.maximum = maximum;
    this.laplace = laplace;
    completer = maximum.model().completer();
    random = Rng.of(seed, 2);
  }

  @Override
  public double[] apply(int draw) {
    DoubleStream.Builder weights = DoubleStream.builder();
    double[] marginalPoint = maximum.marginalPoint(part -> scatter(part, weights));
    return withStates(marginalPoint, weights.build().toArray());
  }

  /** A draw of the states alone, with the parameters at their estimates. */
  double[] givenEstimates() {
    return withStates(maximum.marginalPoint(ObservedInformation::position), new double[0]);
  }

  private double[] withStates(double[] marginalPoint, double[] weights) {
    return laplace.isPresent()
        ? laplace.get().draw(marginalPoint, weights, random)
        : complete(marginalPoint, random);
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
  private double[] scatter(ObservedInformation part, DoubleStream.Builder weights) {
    double[] centre = part.position();
    double[] move = new double[centre.length];
    double expected = 0;
    double[] drawn = new double[part.axes().size()];
    for (int k = 0; k < drawn.length; k++) {
      drawn[k] = random.nextGaussian();
      expected += drawn[k] * drawn[k] / 2;
      Vectors.add(move, drawn[k], part.axes().get(k));
    }
    double ceiling = part.value() + 2 * expected + 4;
    double[] position = new double[centre.length];
    for (int halving = 0; halving < HALVINGS; halving++) {
      for (int i = 0; i < move.length; i++) {
        position[i] = centre[i] + Math.scalb(move[i], -halving);
      }
      double[] further = scales.computeIfAbsent(part, BentScales::new).follow(position);
      if (laplace.isPresent() || part.likelihood().value(position) < ceiling) {
        IntStream.range(0, drawn.length).forEach(k -> weights.add(drawn[k] + further[k]));
        return position;
      }
    }
    return centre;
  }
}
