package org.otolith.sampler.nuts.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Rng;
import org.otolith.sampler.nuts.internal.hmc.Gears;
import org.otolith.sampler.nuts.internal.hmc.Gliding;
import org.otolith.sampler.nuts.internal.hmc.Length;
import org.otolith.sampler.nuts.internal.hmc.StepTuner;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.hmc.Walker;
import org.otolith.sampler.nuts.internal.metric.Vectors;

/**
 * One chain's draws in one round of warm-up.
 *
 * @param positions the draws, in the coordinates of the round
 * @param transitions what each took
 * @param squaredForces the squared lengths of the forces there
 * @param logStepSize the step size that the round suggests
 */
record Window(
    List<double[]> positions,
    List<Transition> transitions,
    double[] squaredForces,
    double logStepSize) {

  /** What a round asks of each chain. */
  record Request(Tuning tuning, int draws, int mostDoublings, double acceptance) {}

  static Window run(Request request, double[] start, Rng random, SamplerContext context) {
    Tuning tuning = request.tuning();
    Walker walker = new Walker(tuning.posterior().copy(), tuning.metric().copy(), start, random);
    StepTuner tuner = new StepTuner(tuning.stepSize(), request.acceptance(), request.draws());
    List<double[]> positions = new ArrayList<>();

    double[] squaredForces = new double[request.draws()];
    Length length = new Length(0, request.mostDoublings(), Gliding.NONE);
    List<Transition> transitions = new ArrayList<>();
    for (int draw = 0; draw < request.draws(); draw++) {
      if (context.cancelled()) {
        throw new CancellationException();
      }
      Transition transition = walker.next(tuner.stepSize(), Gears.FIXED, length);
      tuner.learn(transition.acceptance());
      positions.add(walker.position().clone());

      squaredForces[draw] = walker.squaredForce();
      transitions.add(transition);
    }
    return new Window(positions, transitions, squaredForces, tuner.logEstimate());
  }

  long gradients() {
    return transitions.stream().mapToLong(Transition::gradients).sum();
  }

  /** The mean of something about the transitions of some windows. */
  static double mean(List<Window> windows, ToDoubleFunction<Transition> measure) {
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
    return transitions.stream()
        .skip(transitions.size() / 2)
        .mapToDouble(Transition::logDensity)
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
