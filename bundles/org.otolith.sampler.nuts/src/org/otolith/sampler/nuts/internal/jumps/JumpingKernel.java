package org.otolith.sampler.nuts.internal.jumps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;
import org.otolith.sampler.nuts.internal.hmc.StaticTrajectory;
import org.otolith.sampler.nuts.internal.hmc.TrajectoryLength;
import org.otolith.sampler.nuts.internal.hmc.Transition;
import org.otolith.sampler.nuts.internal.hmc.TransitionKernel;
import org.otolith.sampler.nuts.internal.modes.Mode;
import org.otolith.sampler.nuts.internal.modes.Territories;
import org.otolith.sampler.nuts.internal.space.Posterior;
import org.otolith.sampler.nuts.internal.warmup.Tuning;

/**
 * Moves one chain within and between modes, after Pompe, Holmes and Latuszynski (2020, Annals of
 * Statistics 48). The chain's state is a point and a mode, whose target is the posterior times that
 * mode's claim to the point. The claims sum to 1, so the points have the exact posterior whatever
 * the estimates of the modes' shapes and masses.
 */
public final class JumpingKernel {
  /** So many of the draws end with a move that ignores the territories. */
  private static final double FREE_SHARE = 0.5;

  /** That move may have the tuning of the wrong mode, so its trajectory is kept short. */
  private static final TrajectoryLength FREE_LENGTH =
      new TrajectoryLength(0, 4, StaticTrajectory.NONE);

  private final List<TunedMode> tuned;
  private final List<Mode> modes;
  private final List<TransitionKernel> kernels = new ArrayList<>();
  private final Territories territories;
  private final double[] proposals;
  private final RandomGenerator random;
  private int mode;
  private double[] position;

  /** A chain in one of some modes, at a position in that mode's coordinates. */
  public JumpingKernel(List<TunedMode> tuned, int mode, double[] position, RandomGenerator random) {
    this.tuned = tuned;
    this.mode = mode;
    this.position = position;
    this.random = random;
    modes = tuned.stream().map(one -> one.mode().copy()).toList();
    territories = new Territories(modes);
    modes.forEach(
        one ->
            kernels.add(new TransitionKernel(one.posterior(), one.metric(), one.centre(), random)));
    // Roots of the shares give a light mode enough visits, and forgive an error in its mass.
    double[] roots = DoubleStream.of(Mode.shares(modes)).map(Math::sqrt).toArray();
    double sum = Sums.of(roots, 0, roots.length);
    proposals = DoubleStream.of(roots).map(root -> root / sum).toArray();
  }

  /** The mode that the chain is in. */
  public int mode() {
    return mode;
  }

  /** Where it is, in that mode's coordinates. */
  public double[] position() {
    return position;
  }

  /** The variables' values there. */
  public double[] point() {
    return modes.get(mode).posterior().point(position);
  }

  /** Takes a draw. What it returns describes the move within the mode, with all the gradients. */
  public Transition next() {
    int gradients = random.nextDouble() < FREE_SHARE ? moveFreely() : 0;
    jump(false);
    jump(true);
    Transition own = moveWithin();
    return new Transition(
        modes.get(mode).posterior().logDensity(position),
        own.acceptance(),
        own.stepSize(),
        own.depth(),
        own.gradients() + gradients,
        own.splits(),
        own.divergent(),
        own.energy());
  }

  /** Puts the chain at another position of its mode. */
  void moveTo(double[] other) {
    position = other;
  }

  /** Moves by the mode's own tuning, and keeps to the mode. */
  Transition moveWithin() {
    double before = territories.claims(point())[mode];
    Tuning tuning = tuned.get(mode).tuning();
    TransitionKernel kernel = kernels.get(mode);
    kernel.moveTo(position);
    Transition transition =
        kernel.next(tuning.stepSize(), tuning.levels(), tuned.get(mode).length());
    double after = territories.claims(modes.get(mode).posterior().point(kernel.position()))[mode];
    if (random.nextDouble() * before <= after) {
      position = kernel.position().clone();
    }
    return transition;
  }

  /** The logarithm of the target at a position of a mode. */
  double logTarget(int of, double[] at) {
    Posterior posterior = modes.get(of).posterior();
    double logDensity = posterior.logDensity(at);
    return Double.isFinite(logDensity)
        ? logDensity + Math.log(territories.claims(posterior.point(at))[of])
        : logDensity;
  }

  /** The chance that a jump from here to another mode would stand. */
  double acceptance(int to, boolean turned) {
    return Math.min(1, Math.exp(logRatio(to, landing(to, turned))));
  }

  /**
   * Moves by a tuning that does not depend on where the chain is, and then picks the mode afresh.
   * Without this, a long tail that reaches into another mode's territory would go unvisited.
   */
  private int moveFreely() {
    int by = pick(proposals);
    Posterior posterior = modes.get(by).posterior();
    double[] start = by == mode ? position : posterior.position(point());
    if (!Double.isFinite(posterior.logDensity(start))) {
      return 0;
    }
    Tuning tuning = tuned.get(by).tuning();
    TransitionKernel kernel = kernels.get(by);
    kernel.moveTo(start);
    int gradients = kernel.next(tuning.stepSize(), tuning.levels(), FREE_LENGTH).gradients();
    double[] point = posterior.point(kernel.position());
    int owner = pick(territories.claims(point));
    double[] end = modes.get(owner).posterior().position(point);
    if (Double.isFinite(modes.get(owner).posterior().logDensity(end))) {
      mode = owner;
      position = end;
    }
    return gradients;
  }

  private void jump(boolean turned) {
    int to = pick(proposals);
    if (to != mode) {
      double[] landing = landing(to, turned);
      if (Math.log(random.nextDouble()) < logRatio(to, landing)) {
        mode = to;
        position = landing;
      }
    }
  }

  /**
   * The place in another mode that is as far from its centre. Keeping the direction suits modes of
   * like shape, and turning to a random one suits the rest.
   */
  private double[] landing(int to, boolean turned) {
    double[] round = modes.get(mode).round(position);
    if (turned) {
      double squares = Vectors.dot(round, round);
      Arrays.setAll(round, i -> random.nextGaussian());
      double scale = Math.sqrt(squares / Vectors.dot(round, round));
      Arrays.setAll(round, i -> scale * round[i]);
    }
    return modes.get(to).position(round);
  }

  private double logRatio(int to, double[] landing) {
    double ratio =
        logTarget(to, landing)
            - logTarget(mode, position)
            + modes.get(to).metric().logDeterminant()
            - modes.get(mode).metric().logDeterminant()
            + Math.log(proposals[mode] / proposals[to]);
    return Double.isNaN(ratio) ? Double.NEGATIVE_INFINITY : ratio;
  }

  private int pick(double[] chances) {
    double left = random.nextDouble();
    int index = 0;
    while (index < chances.length - 1 && left >= chances[index]) {
      left -= chances[index++];
    }
    return index;
  }
}
