package org.otolith.sampler.nuts.internal.hmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;
import org.otolith.graph.Rng;
import org.otolith.graph.internal.Sums;
import org.otolith.sampler.nuts.internal.metric.Density;
import org.otolith.sampler.nuts.internal.metric.Metric;

class WalkerTest {
  /** The logarithm of an exponential variable, whose right side is a wall for a long step. */
  private static double logExponential(double[] position, double[] gradient) {
    gradient[0] = 1 - Math.exp(position[0]);
    return position[0] - Math.exp(position[0]);
  }

  /** A small usual force changes gear wherever the force is large, and long steps must split. */
  @ParameterizedTest
  @CsvSource({
    "2.5, Infinity, 0, 0, LEAPFROG",
    "2.5, -49, 0, 0, LEAPFROG",
    "0.7, -49, 5, 0, LEAPFROG",
    "2.5, Infinity, 9, 0, LEAPFROG",
    "2.5, Infinity, 0, 6, LEAPFROG",
    "0.7, -49, 0, 3, LEAPFROG",
    "1.5, Infinity, 0, 6, THREE_STAGE",
    "0.7, -49, 0, 3, THREE_STAGE"
  })
  void gearsSplitsLeastLengthsAndGlidesKeepTheTarget(
      double stepSize, double usualForce, double leastTime, double glideTime, Scheme scheme) {
    Length length = new Length(leastTime, 10, new Gliding(glideTime, scheme));
    Walker walker =
        new Walker(
            WalkerTest::logExponential,
            Metric.diagonal(new double[] {1}),
            new double[1],
            Rng.of(1));
    Gears gears = new Gears(usualForce);
    double[] draws = new double[100_000];
    int shortened = 0;
    for (int k = 0; k < draws.length; k++) {
      Transition transition = walker.next(stepSize, gears, length);
      shortened += transition.splits() > 0 || transition.stepSize() < stepSize ? 1 : 0;
      draws[k] = Math.exp(walker.position()[0]);
    }
    DrawSummary summary = Summariser.of(draws);
    assertTrue(
        shortened > draws.length / 10 && summary.mcseMean() < 0.02, shortened + " " + summary);
    assertEquals(1, summary.mean(), 4 * summary.mcseMean());
    assertEquals(Math.log(20), summary.q95(), 0.15);
  }

  @Test
  void threeStagesAcceptMoreThanLeapfrogForTheSameGradients() {
    double[] leapfrog = acceptanceAndGradients(Scheme.LEAPFROG, 10);
    double[] threeStage = acceptanceAndGradients(Scheme.THREE_STAGE, 10);
    assertEquals(leapfrog[1], threeStage[1], 0.05 * leapfrog[1]);
    assertTrue(leapfrog[0] < 0.85 && threeStage[0] > 0.95, leapfrog[0] + " " + threeStage[0]);
  }

  @Test
  void theMaximumDepthBoundsAGlide() {
    assertEquals(8, acceptanceAndGradients(Scheme.LEAPFROG, 3)[1], 0.1);
  }

  /** The means over the glides in a round normal distribution of 1,000 dimensions. */
  private static double[] acceptanceAndGradients(Scheme scheme, int mostDoublings) {
    Density normal =
        (position, gradient) -> {
          Arrays.setAll(gradient, i -> -position[i]);
          return -Sums.dot(position, position) / 2;
        };
    Rng random = Rng.of(2);
    double[] start = DoubleStream.generate(random::nextGaussian).limit(1000).toArray();
    Metric round = Metric.diagonal(DoubleStream.of(start).map(x -> 1).toArray());
    Walker walker = new Walker(normal, round, start, random);
    Length length = new Length(0, mostDoublings, new Gliding(2.5, scheme));
    List<Transition> glides =
        Stream.generate(() -> walker.next(0.3, Gears.FIXED, length))
            .filter(transition -> transition.depth() == 0)
            .limit(500)
            .toList();
    return new double[] {
      glides.stream().mapToDouble(Transition::acceptance).average().orElseThrow(),
      glides.stream().mapToDouble(Transition::gradients).average().orElseThrow()
    };
  }
}
