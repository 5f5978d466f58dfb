package org.otolith.sampler.nuts.internal.warmup;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Rng;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.hmc.StepSizeController;
import org.otolith.sampler.nuts.internal.hmc.StepSizeLevels;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.hmc.TransitionKernel;
import org.otolith.sampler.nuts.internal.space.Posterior;

/**
 * One chain's draws in one round of warm-up.
 *
 * @param positions the draws, in the coordinates of the round
 * @param transitions what each took
 * @param squaredForces the squared lengths of the forces there
 * @param logStepSize the step size that the round suggests
 */
record AdaptationWindow(
    List<double[]> positions,
    List<Transition> transitions,
    double[] squaredForces,
    double logStepSize) {

  /** What a round asks of each chain. */
  record Request(
      Tuning tuning, int draws, int mostDoublings, double acceptance, Surroundings surroundings) {}

  static AdaptationWindow run(Request request, double[] start, Rng random, SamplerContext context) {
    Tuning tuning = request.tuning();
    Posterior posterior = tuning.posterior().copy();
    Predicate<double[]> territory = request.surroundings().territory(posterior);
    TransitionKernel kernel =
        new TransitionKernel(posterior, tuning.metric().copy(), start, random);
    StepSizeController tuner =
        new StepSizeController(tuning.stepSize(), request.acceptance(), request.draws());
    List<double[]> positions = new ArrayList<>();
    double[] squaredForces = new double[request.draws()];
    TrajectoryLength length = TrajectoryAdaptation.initial(request.mostDoublings());
    List<Transition> transitions = new ArrayList<>();
    for (int draw = 0; draw < request.draws(); draw++) {
      if (context.cancelled()) {
        throw new CancellationException();
      }
      Transition transition = kernel.next(tuner.stepSize(), StepSizeLevels.FIXED, length);
      tuner.learn(transition.acceptance());
      double[] previous = draw == 0 ? start : positions.get(draw - 1);
      if (!territory.test(kernel.position()) && territory.test(previous)) {
        kernel.moveTo(previous);
      }
      positions.add(kernel.position().clone());
      squaredForces[draw] = kernel.squaredForce();
      transitions.add(transition);
    }
    return new AdaptationWindow(positions, transitions, squaredForces, tuner.logEstimate());
  }

  long gradients() {
    return transitions.stream().mapToLong(Transition::gradients).sum();
  }

  /** The mean of something about the transitions of some windows. */
  static double mean(List<AdaptationWindow> windows, ToDoubleFunction<Transition> measure) {
    return windows.stream()
        .flatMap(window -> window.transitions.stream())
        .mapToDouble(measure)
        .average()
        .orElse(0);
  }

  double[] last() {
    return positions.get(positions.size() - 1);
  }

  /** The draws after the first third, which may still have been on their way. */
  List<double[]> later() {
    return positions.subList(positions.size() / 3, positions.size());
  }

  /** The largest correlation between successive draws of any coordinate. */
  static double autocorrelation(List<AdaptationWindow> windows) {
    double[] variances =
        Vectors.variances(windows.stream().flatMap(window -> window.positions.stream()).toList());
    List<double[]> jumps = new ArrayList<>();
    for (AdaptationWindow window : windows) {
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
    return transitions.stream()
        .skip(transitions.size() / 2)
        .mapToDouble(Transition::logDensity)
        .average()
        .orElse(0);
  }

  /** The variance between halves of the chains over that within them, in the worst coordinate. */
  static double disagreement(List<AdaptationWindow> windows) {
    List<double[]> means = new ArrayList<>();
    List<double[]> variances = new ArrayList<>();
    for (AdaptationWindow window : windows) {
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
