package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.otolith.core.sampler.Uncertainty.FlatStep;
import org.otolith.gaussian.Moments;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Rng;

/** Finds the functions of states that change along a direction in which the likelihood is flat. */
final class UndeterminedValues {
  /** Short enough to stay on a bent ridge. */
  private static final double STEP = 1e-3;

  /** A value that moves by this share of its standard error, for each unit of a ridge, is open. */
  private static final double MOVED = 0.02;

  /** Two draws, since in one a value's noise may happen to be near 0. */
  private static final int DRAWS = 2;

  private static final double ROUNDING = 1e-12;

  private UndeterminedValues() {}

  /**
   * Their places in a list of values whose mean and variance can be worked out.
   *
   * @param errors the standard error that each value would be given
   */
  static BitSet byMoments(List<Expr> values, double[] errors, Maximum maximum) {
    BitSet open = new BitSet();
    for (ObservedInformation part : maximum.parts()) {
      for (double[] ridge : part.ridges()) {
        List<Moments> here = momentsAt(values, maximum, part, ridge, -STEP / 2);
        List<Moments> there = momentsAt(values, maximum, part, ridge, STEP / 2);
        for (int k = 0; k < values.size(); k++) {
          double change =
              Math.abs(there.get(k).mean() - here.get(k).mean())
                  + Math.abs(
                      Math.sqrt(there.get(k).variance()) - Math.sqrt(here.get(k).variance()));
          if (change > MOVED * STEP * errors[k] + ROUNDING * Math.abs(here.get(k).mean())) {
            open.set(k);
          }
        }
      }
    }
    return open;
  }

  private static List<Moments> momentsAt(
      List<Expr> values, Maximum maximum, ObservedInformation part, double[] ridge, double length) {
    return maximum
        .model()
        .moments(
            maximum.point(one -> one == part ? one.moved(ridge, length) : one.position()), values);
  }

  /**
   * The same for any values. The states are drawn with the same random numbers at both ends of a
   * step, so a change in a value's spread shows as well as one in its mean.
   *
   * @param errors the standard error that each value would be given
   */
  static BitSet byDraws(
      List<Expr> values, double[] errors, Maximum maximum, ApproximateDraws draws) {
    BitSet open = new BitSet();
    if (values.isEmpty() || maximum.parts().stream().allMatch(part -> part.ridges().isEmpty())) {
      return open;
    }
    Evaluator evaluator = Evaluator.of(maximum.graph(), values);
    for (FlatStep step : steps(maximum, draws)) {
      double[] here = evaluator.evaluate(step.from());
      double[] there = evaluator.evaluate(step.to());
      for (int k = 0; k < here.length; k++) {
        if (Math.abs(there[k] - here[k])
            > step.negligible() * errors[k] + ROUNDING * Math.abs(here[k])) {
          open.set(k);
        }
      }
    }
    return open;
  }

  /** A step along each ridge, for each of a few draws of the states. */
  static List<FlatStep> steps(Maximum maximum, ApproximateDraws draws) {
    List<FlatStep> steps = new ArrayList<>();
    double[] estimates = maximum.marginalPoint(ObservedInformation::position);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] here = draws.complete(estimates, Rng.of(draw));
      for (ObservedInformation part : maximum.parts()) {
        for (double[] ridge : part.ridges()) {
          double[] there = draws.complete(maximum.marginalPoint(part, ridge, STEP), Rng.of(draw));
          steps.add(new FlatStep(here, there, MOVED * STEP));
        }
      }
    }
    return steps;
  }
}
