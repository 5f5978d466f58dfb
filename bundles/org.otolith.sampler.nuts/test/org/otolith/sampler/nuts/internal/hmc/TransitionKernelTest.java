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
import org.otolith.numerics.dense.Sums;
import org.otolith.sampler.nuts.internal.metric.LogDensity;
import org.otolith.sampler.nuts.internal.metric.Metric;

class TransitionKernelTest {
  /** The logarithm of an exponential variable, whose right side is a wall for a long step. */
  private static double logExponential(double[] position, double[] gradient) {
    gradient[0] = 1 - Math.exp(position[0]);
    return position[0] - Math.exp(position[0]);
  }

  /** A small usual force changes level wherever the force is large, and long steps must split. */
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
  void levelsSplitsLeastLengthsAndStaticTrajectoriesKeepTheTarget(
      double stepSize,
      double usualForce,
      double leastTime,
      double staticTime,
      SplittingScheme scheme) {
    TrajectoryLength length =
        new TrajectoryLength(leastTime, 10, new StaticTrajectory(staticTime, scheme));
    TransitionKernel kernel =
        new TransitionKernel(
            TransitionKernelTest::logExponential,
            Metric.diagonal(new double[] {1}),
            new double[1],
            Rng.of(1));
    StepSizeLevels levels = new StepSizeLevels(usualForce);
    double[] draws = new double[100_000];
    int shortened = 0;
    for (int k = 0; k < draws.length; k++) {
      Transition transition = kernel.next(stepSize, levels, length);
      shortened += transition.splits() > 0 || transition.stepSize() < stepSize ? 1 : 0;
      draws[k] = Math.exp(kernel.position()[0]);
    }
    DrawSummary summary = Summariser.of(draws);
    assertTrue(
        shortened > draws.length / 10 && summary.mcseMean() < 0.02, shortened + " " + summary);
    assertEquals(1, summary.mean(), 4 * summary.mcseMean());
    assertEquals(Math.log(20), summary.q95(), 0.15);
  }

  @Test
  void threeStagesAcceptMoreThanLeapfrogForTheSameGradients() {
    double[] leapfrog = acceptanceAndGradients(SplittingScheme.LEAPFROG, 10);
    double[] threeStage = acceptanceAndGradients(SplittingScheme.THREE_STAGE, 10);
    assertEquals(leapfrog[1], threeStage[1], 0.05 * leapfrog[1]);
    assertTrue(leapfrog[0] < 0.85 && threeStage[0] > 0.95, leapfrog[0] + " " + threeStage[0]);
  }

  @Test
  void theMaximumDepthBoundsAStaticTrajectory() {
    assertEquals(8, acceptanceAndGradients(SplittingScheme.LEAPFROG, 3)[1], 0.1);
  }

  /** The means over the static trajectories in a round normal distribution of 1,000 dimensions. */
  private static double[] acceptanceAndGradients(SplittingScheme scheme, int mostDoublings) {
    LogDensity normal =
        (position, gradient) -> {
          Arrays.setAll(gradient, i -> -position[i]);
          return -Sums.dot(position, position) / 2;
        };
    Rng random = Rng.of(2);
    double[] start = DoubleStream.generate(random::nextGaussian).limit(1000).toArray();
    Metric round = Metric.diagonal(DoubleStream.of(start).map(x -> 1).toArray());
    TransitionKernel kernel = new TransitionKernel(normal, round, start, random);
    TrajectoryLength length =
        new TrajectoryLength(0, mostDoublings, new StaticTrajectory(2.5, scheme));
    List<Transition> transitions =
        Stream.generate(() -> kernel.next(0.3, StepSizeLevels.FIXED, length))
            .filter(transition -> transition.depth() == 0)
            .limit(500)
            .toList();
    return new double[] {
      transitions.stream().mapToDouble(Transition::acceptance).average().orElseThrow(),
      transitions.stream().mapToDouble(Transition::gradients).average().orElseThrow()
    };
  }
}
