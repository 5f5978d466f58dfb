package org.otolith.marginal.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.graph.Evaluator;
import org.otolith.numerics.dense.Sums;
import org.otolith.numerics.dense.Vectors;

/**
 * Draws of the states from their exact distribution given the parameters, which show how far the
 * Laplace approximation errs in the slope of the log-likelihood.
 *
 * <p>Write the states as their mode plus standard values z times the approximation's spread, and
 * let d(z) be how far minus the joint log density then lies above that at the mode. The exact slope
 * is the approximate one less the mean slope of d at fixed z, over the exact distribution. That is
 * 0 in every draw for normal states, so a few dozen draws measure it well. They are made by
 * Hamiltonian Monte Carlo, since importance weights fail with more than some tens of states.
 */
public final class ExactStateDraws {
  private record Draw(double[] standard, double[] position, double energy, double[] gradient) {}

  /** These put a slope's error within about a tenth of a standard error. */
  private static final int DRAWS = 64;

  /** The chain starts from the approximation, so it has little to forget. */
  private static final int WARM_UP = 12;

  /** In a quarter of an orbit, a standard normal draw becomes an independent one. */
  private static final double QUARTER_ORBIT = Math.PI / 2;

  /** A step is cut to this share after each rejection in warm-up. */
  private static final double SHORTENING = 0.7;

  private final NormalStates normal;
  private final Evaluator joint;
  private final List<Draw> draws = new ArrayList<>();
  private final Draw mode;
  private int accepted;

  /** Draws the states, given the parameters at which a normal approximation was made. */
  public ExactStateDraws(
      LaplaceMarginalisation model, NormalStates normal, RandomGenerator random) {
    this.normal = normal;
    joint = model.joint();
    mode = at(new double[normal.size()]);
    Draw current = start(random);
    double step = QUARTER_ORBIT / 2;
    for (int count = -WARM_UP; count < DRAWS; count++) {
      Optional<Draw> next = propose(current, step, random);
      current = next.orElse(current);
      if (count < 0) {
        step *= next.isEmpty() ? SHORTENING : 1;
      } else {
        accepted += next.isPresent() ? 1 : 0;
        draws.add(current);
      }
    }
  }

  /** The share of its moves that the chain made. Few means that the states are far from normal. */
  public double acceptance() {
    return (double) accepted / DRAWS;
  }

  /**
   * Each draw's estimate of what the exact log-likelihood gains, beyond what the approximate one
   * does, when the parameters move a very little.
   *
   * @param moved the approximation after that move
   */
  public double[] missedGains(NormalStates moved) {
    double atMode = change(mode, moved);
    return draws.stream().mapToDouble(draw -> atMode - change(draw, moved)).toArray();
  }

  private static double change(Draw draw, NormalStates moved) {
    double[] position = moved.position(draw.standard());
    double change = 0;
    for (int i = 0; i < position.length; i++) {
      change +=
          draw.gradient()[i] == 0 ? 0 : draw.gradient()[i] * (position[i] - draw.position()[i]);
    }
    return change;
  }

  /** A draw from the approximation, pulled in until the model is defined there. */
  private Draw start(RandomGenerator random) {
    double[] standard = gaussians(random);
    Draw draw = at(standard);
    while (!(draw.energy() - mode.energy() <= 2.0 * normal.size())) {
      draw = at(Arrays.stream(draw.standard()).map(z -> z / 2).toArray());
    }
    return draw;
  }

  private Draw at(double[] standard) {
    double[] position = normal.position(standard);
    double[] gradient = new double[position.length];
    return new Draw(standard, position, joint.gradient(position, gradient), gradient);
  }

  /** The standard normal's part of the motion is an exact rotation; only the rest needs kicks. */
  private Optional<Draw> propose(Draw from, double longestStep, RandomGenerator random) {
    int steps = (int) Math.ceil(QUARTER_ORBIT / longestStep);
    double cosine = Math.cos(QUARTER_ORBIT / steps);
    double sine = Math.sin(QUARTER_ORBIT / steps);
    double[] momentum = gaussians(random);
    double before = from.energy() + Sums.dot(momentum, momentum) / 2;
    Draw draw = from;
    for (int step = 0; step < steps && Double.isFinite(draw.energy()); step++) {
      kick(momentum, draw, QUARTER_ORBIT / steps / (step == 0 ? 2 : 1));
      double[] standard = new double[momentum.length];
      for (int k = 0; k < standard.length; k++) {
        standard[k] = cosine * draw.standard()[k] + sine * momentum[k];
        momentum[k] = cosine * momentum[k] - sine * draw.standard()[k];
      }
      draw = at(standard);
    }
    kick(momentum, draw, QUARTER_ORBIT / steps / 2);
    double after = draw.energy() + Sums.dot(momentum, momentum) / 2;
    return Math.log(random.nextDouble()) < before - after ? Optional.of(draw) : Optional.empty();
  }

  private void kick(double[] momentum, Draw at, double time) {
    Vectors.add(momentum, -time, normal.standardGradient(at.gradient()));
    Vectors.add(momentum, time, at.standard());
  }

  private double[] gaussians(RandomGenerator random) {
    double[] values = new double[normal.size()];
    Arrays.setAll(values, k -> random.nextGaussian());
    return values;
  }
}
