package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.ExactStateDraws;
import org.otolith.marginal.laplace.LaplaceMarginalisation;
import org.otolith.marginal.laplace.NormalStates;
import org.otolith.numerics.dense.Vectors;

/**
 * The Laplace approximation about a maximum: how the states' mode moves with the parameters, and
 * how far the estimates lie from those that the exact likelihood would give.
 */
final class LaplaceAtMaximum {
  /**
   * How far one estimate would move under the exact likelihood, in its standard errors.
   *
   * @param parameter the parameter
   * @param size the move
   * @param error its Monte Carlo error
   */
  record Bias(Variable parameter, double size, double error) {
    /** The part of it that cannot be chance. */
    double certain() {
      return Math.max(0, Math.abs(size) - 2 * error);
    }
  }

  /** The step of a difference along a direction of uncertainty, in standard errors. */
  private static final double STEP = 1e-3;

  private final Maximum maximum;

  private final LaplaceMarginalisation model;
  private final NormalStates states;
  private final Map<ObservedInformation, List<double[]>> shifts = new IdentityHashMap<>();
  private final List<Bias> biases = new ArrayList<>();
  private final double acceptance;

  LaplaceAtMaximum(Maximum maximum, LaplaceMarginalisation model, NormalStates states) {
    this.maximum = maximum;

    this.model = model;
    this.states = states;

    // The same draws for every seed, like the search, so that the verdict does not depend on it.
    ExactStateDraws exact = new ExactStateDraws(model, states, Rng.of(0));
    acceptance = exact.acceptance();
    double[] mode = states.mode();
    for (ObservedInformation part : maximum.parts()) {
      List<double[]> gains = new ArrayList<>();
      for (double[] axis : part.axes()) {
        double step = STEP / Math.max(1, Arrays.stream(axis).map(Math::abs).max().orElseThrow());
        NormalStates moved = model.statesAt(maximum.marginalPoint(part, axis, step)).orElse(states);
        double[] shift = moved.mode();
        Arrays.setAll(shift, i -> (shift[i] - mode[i]) / step);
        shifts.computeIfAbsent(part, key -> new ArrayList<>()).add(shift);
        gains.add(Arrays.stream(exact.missedGains(moved)).map(gain -> gain / step).toArray());
      }
      IntStream.range(0, part.likelihood().size())
          .forEach(i -> bias(part, i, gains).ifPresent(biases::add));
    }
  }

  /** One Newton step on the exact likelihood, whose slope along each axis is the mean gain. */
  private Optional<Bias> bias(ObservedInformation part, int i, List<double[]> gains) {
    double se = Math.sqrt(part.axes().stream().mapToDouble(axis -> axis[i] * axis[i]).sum());
    if (!(se > 0) || RowScale.rowOf(part.likelihood().parameter(i)) > 0) {
      return Optional.empty();
    }
    double[] byDraw = new double[gains.get(0).length];
    for (int k = 0; k < gains.size(); k++) {
      Vectors.add(byDraw, part.axes().get(k)[i] / se, gains.get(k));
    }
    double error = Math.sqrt(StatUtils.variance(byDraw) / byDraw.length * (2 / acceptance - 1));
    return Optional.of(new Bias(maximum.variable(part, i), StatUtils.mean(byDraw), error));
  }

  /** The biases, the most certain first. */
  List<Bias> biases() {
    return biases.stream()
        .filter(bias -> Double.isFinite(bias.certain()))
        .sorted(Comparator.comparingDouble(bias -> -bias.certain()))
        .toList();
  }

  /** The share of its moves that the chain of exact draws made. */
  double acceptance() {
    return acceptance;
  }

  LaplaceMarginalisation model() {
    return model;
  }

  NormalStates states() {
    return states;
  }

  /** How the states' mode moves for one standard error along each axis of a block. */
  List<double[]> shifts(ObservedInformation part) {
    return shifts.getOrDefault(part, List.of());
  }
}
