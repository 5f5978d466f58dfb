package org.otolith.sampler.nuts.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.hmc.Gears;
import org.otolith.sampler.nuts.internal.hmc.Length;
import org.otolith.sampler.nuts.internal.hmc.Nuts;
import org.otolith.sampler.nuts.internal.hmc.StepTuner;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.metric.Vectors;

/**
 * One chain's draws in one round of warm-up.
 *
 * @param positions the draws, in the coordinates of the round
 * @param logDensities their log densities
 * @param squaredForces the squared lengths of the forces there
 * @param logStepSize the step size that the round suggests
 * @param gradients the gradients that it took
 */
record Window(
    List<double[]> positions,
    double[] logDensities,
    double[] squaredForces,
    double logStepSize,
    long gradients) {

  /** What a round asks of each chain. */
  record Request(Tuning tuning, int draws, int mostDoublings, double acceptance) {}

  static Window run(Request request, double[] start, Rng random, SamplerContext context) {
    Tuning tuning = request.tuning();
    Nuts nuts = new Nuts(tuning.posterior().copy(), tuning.metric().copy(), start, random);
    StepTuner tuner = new StepTuner(tuning.stepSize(), request.acceptance(), request.draws());
    List<double[]> positions = new ArrayList<>();
    double[] logDensities = new double[request.draws()];
    double[] squaredForces = new double[request.draws()];
    long gradients = 0;
    for (int draw = 0; draw < request.draws(); draw++) {
      if (context.cancelled()) {
        throw new CancellationException();
      }
      Transition transition =
          nuts.next(tuner.stepSize(), Gears.FIXED, new Length(0, request.mostDoublings()));
      tuner.learn(transition.acceptance());
      positions.add(nuts.position().clone());
      logDensities[draw] = transition.logDensity();
      squaredForces[draw] = nuts.squaredForce();
      gradients += transition.gradients();
    }
    return new Window(positions, logDensities, squaredForces, tuner.logEstimate(), gradients);
  }

  double[] last() {
    return positions.get(positions.size() - 1);
  }

  /** The draws after the first third, which may still have been on their way. */
  List<double[]> later() {
    return positions.subList(positions.size() / 3, positions.size());
  }

  /** The largest correlation between successive draws of any coordinate. */
  static double persistence(List<Window> windows) {
    double[] variances =
        Vectors.variances(windows.stream().flatMap(window -> window.positions.stream()).toList());
    List<double[]> jumps = new ArrayList<>();
    for (Window window : windows) {
      for (int k = 1; k < window.positions.size(); k++) {
        double[] jump = window.positions.get(k).clone();
        Vectors.add(jump, -1, window.positions.get(k - 1));
        jumps.add(jump);
      }
    }
    double[] ofJumps = Vectors.variances(jumps);
    return IntStream.range(0, variances.length)
        .mapToDouble(i -> 1 - ofJumps[i] / (2 * variances[i]))
        .max()
        .orElse(0);
  }

  /** The mean log density of the second half. */
  double level() {
    return Arrays.stream(logDensities, logDensities.length / 2, logDensities.length)
        .average()
        .orElse(0);
  }

  /** The variance between halves of the chains over that within them, in the worst coordinate. */
  static double disagreement(List<Window> windows) {
    List<double[]> means = new ArrayList<>();
    List<double[]> variances = new ArrayList<>();
    for (Window window : windows) {
      List<double[]> later = window.later();
      int half = later.size() / 2;
      for (List<double[]> part :
          List.of(later.subList(0, half), later.subList(half, later.size()))) {
        means.add(Vectors.mean(part));
        variances.add(Vectors.variances(part));
      }
    }
    double[] between = Vectors.variances(means);
    double[] within = Vectors.mean(variances);
    return IntStream.range(0, between.length)
        .mapToDouble(i -> between[i] / within[i])
        .max()
        .orElse(0);
  }
}
