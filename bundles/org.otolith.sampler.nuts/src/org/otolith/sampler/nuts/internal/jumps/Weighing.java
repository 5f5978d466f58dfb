package org.otolith.sampler.nuts.internal.jumps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.graph.Rng;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.hmc.TransitionKernel;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.modes.Territories;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.warmup.Tuning;
import org.otolith.sampler.nuts.internal.warmup.Warmup;

/**
 * Weighs modes by draws, once each has had its warm-up, and tries the jumps between them.
 *
 * @param modes the modes, with the centres and masses that the draws gave
 * @param masses the estimates of those masses
 * @param acceptances the mean acceptance of a jump from each to the heaviest
 * @param crossings the share of trajectories that leave each without a jump
 */
record Weighing(
    List<TunedMode> modes, List<BridgeEstimate> masses, double[] acceptances, double[] crossings) {
  /**
   * How much work goes into a weighing.
   *
   * @param draws the draws in each mode for its centre, and again for its mass
   * @param mostDoublings how often a trajectory may double
   */
  record Effort(int draws, int mostDoublings) {
    /** Enough to show that a mode is far too light, however hard it is to move in. */
    static final Effort SCREENING = new Effort(100, 5);

    /** Enough to know a mass to about a tenth. */
    static final Effort FINAL = new Effort(300, 8);

    TrajectoryLength limit(TrajectoryLength length) {
      return new TrajectoryLength(
          length.leastTime(),
          Math.min(mostDoublings, length.mostDoublings()),
          length.staticTrajectory());
    }
  }

  /** The least share of the mass that is worth sampling. */
  private static final double NEGLIGIBLE = 0.001;

  /** The factor by which a mass may err in screening. Its bounds then lie twice as far out. */
  private static final double SCREENING_ERROR = 4;

  /** With rarer moves between modes than this, a fit could not reach its effective sample size. */
  private static final double LEAST_TRAFFIC = 0.02;

  /** Chains that leave a mode this often by themselves see only a shoulder of another. */
  private static final double OPEN = 0.1;

  /** Weighs the modes of some finished warm-ups, which began from some rough ones. */
  static Weighing of(
      List<Warmup> warmups, List<Mode> rough, Effort effort, SamplerContext context, Rng random) {
    int count = warmups.size();
    List<Rng> streams = Stream.generate(random::split).limit(count).toList();
    TunedMode[] modes = new TunedMode[count];
    double[] crossings = new double[count];
    context.parallel(
        count,
        k -> {
          Territories territories = new Territories(rough);
          List<double[]> draws = new ArrayList<>();
          crossings[k] =
              drawWithin(
                  warmups.get(k),
                  point -> territories.belongsTo(k, point),
                  effort,
                  draws,
                  streams.get(k));
          TunedMode own = TunedMode.of(warmups.get(k), Vectors.mean(draws), rough.get(k).logMass());
          modes[k] = new TunedMode(own.mode(), own.tuning(), effort.limit(own.length()));
        });

    List<TunedMode> centred = List.of(modes);
    BridgeEstimate[] masses = new BridgeEstimate[count];
    double[][][] draws = new double[count][effort.draws()][];
    context.parallel(
        count,
        k -> masses[k] = bridge(centred, k, warmups.get(k).position(0), draws[k], streams.get(k)));
    Arrays.setAll(
        modes, k -> TunedMode.of(warmups.get(k), modes[k].mode().centre(), masses[k].logMass()));

    Weighing weighing = new Weighing(List.of(modes), List.of(masses), new double[count], crossings);
    context.parallel(
        count, k -> weighing.acceptances[k] = weighing.tryJumps(k, draws[k], streams.get(k)));
    return weighing;
  }

  /** Collects draws within a territory, and returns the share of moves that would have left it. */
  private static double drawWithin(
      Warmup warmup,
      Predicate<double[]> territory,
      Effort effort,
      List<double[]> draws,
      Rng random) {
    Tuning tuning = warmup.tuning();
    Posterior posterior = tuning.posterior().copy();
    double[] position = warmup.position(0);
    TransitionKernel kernel =
        new TransitionKernel(posterior, tuning.metric().copy(), position, random);
    int crossings = 0;
    while (draws.size() < effort.draws()) {
      kernel.next(tuning.stepSize(), tuning.levels(), effort.limit(warmup.length()));
      if (territory.test(posterior.point(kernel.position()))) {
        position = kernel.position().clone();
      } else {
        kernel.moveTo(position);
        crossings++;
      }
      draws.add(position);
    }
    return (double) crossings / draws.size();
  }

  private static BridgeEstimate bridge(
      List<TunedMode> modes, int k, double[] start, double[][] draws, Rng random) {
    JumpingKernel kernel = new JumpingKernel(modes, k, start, random);
    Mode mode = modes.get(k).mode().copy();
    double[] own = new double[draws.length];
    double[] proposed = new double[draws.length];
    for (int draw = 0; draw < draws.length; draw++) {
      kernel.moveWithin();
      draws[draw] = kernel.position();
      own[draw] = kernel.logTarget(k, draws[draw]) - mode.logBell(draws[draw]);
      double[] proposal = mode.draw(random);
      proposed[draw] = kernel.logTarget(k, proposal) - mode.logBell(proposal);
    }
    return BridgeEstimate.of(own, proposed);
  }

  private double tryJumps(int from, double[][] draws, Rng random) {
    int to = heaviest();
    if (from == to) {
      return 1;
    }
    JumpingKernel kernel = new JumpingKernel(modes, from, draws[0], random);
    double sum = 0;
    for (double[] draw : draws) {
      kernel.moveTo(draw);
      sum += kernel.acceptance(to, false) + kernel.acceptance(to, true);
    }
    return sum / (2 * draws.length);
  }

  int heaviest() {
    return IntStream.range(0, modes.size())
        .boxed()
        .max(Comparator.comparingDouble(k -> masses.get(k).logMass()))
        .orElseThrow();
  }

  /** Whether a mode may hold as much as this share of the heaviest one's mass. */
  boolean mayHold(int mode, double share) {
    return !(masses.get(mode).most() < masses.get(heaviest()).least() + Math.log(share));
  }

  /** Whether a mode is too light to matter, even if it has been weighed only roughly. */
  boolean isSurelyNegligible(int mode) {
    double logShare = masses.get(mode).logMass() - masses.get(heaviest()).logMass();
    return logShare < Math.log(NEGLIGIBLE / SCREENING_ERROR)
        && !mayHold(mode, NEGLIGIBLE * SCREENING_ERROR * SCREENING_ERROR);
  }

  boolean matters(int mode) {
    return mayHold(mode, NEGLIGIBLE);
  }

  /** Whether chains come and go often enough to give a mode its share of the draws. */
  boolean isReached(int mode) {
    return acceptances[mode] + crossings[mode] >= LEAST_TRAFFIC;
  }

  /** Whether a valley parts a mode from the others. */
  boolean isSeparate(int mode) {
    return crossings[mode] < OPEN;
  }
}
