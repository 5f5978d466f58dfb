package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.marginal.laplace.LaplaceMarginalisation;
import org.otolith.marginal.laplace.NearbyModes;
import org.otolith.marginal.laplace.NormalStates;
import org.otolith.numerics.dense.Vectors;

/**
 * Draws about the maximum of a Laplace approximation. The parameters are normal, and the states are
 * normal about their mode at those parameters. Where the states cannot follow, the bounded
 * parameters that are poorly determined stay at their estimates.
 */
final class LaplaceDraws {

  /** The states must follow in at least so many of so many trial draws. */
  private static final int FOLLOWED = 18;

  private static final int TRIALS = 20;

  /**
   * A parameter this few standard errors from its bound, on its bent scale, is known to 50% at
   * best.
   */
  private static final double POOR = 4;

  private final Maximum maximum;
  private final NormalStates states;
  private final NearbyModes modes;
  private final BiFunction<double[], RandomGenerator, double[]> completer;
  private final List<Variable> parameters;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Variable> held = new ArrayList<>();

  /**
   * One block of parameters.
   *
   * @param shifts how the states' mode moves along each of its axes
   * @param barred orthonormal mixtures of the axes, along which draws do not move
   */
  private record Block(
      ObservedInformation part, BentScales scales, List<double[]> shifts, List<double[]> barred) {}

  LaplaceDraws(Maximum maximum, LaplaceAtMaximum laplace) {
    LaplaceMarginalisation model = laplace.model();
    this.maximum = maximum;
    states = laplace.states();
    modes = new NearbyModes(model, states);
    completer = model.positionCompleter();
    parameters = model.kept();
    for (ObservedInformation part : maximum.parts()) {
      blocks.add(new Block(part, new BentScales(part), laplace.shifts(part), new ArrayList<>()));
    }
    // The same trials for every seed, so that what is held does not depend on it.
    RandomGenerator random = Rng.of(0);
    int followed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      followed += modes.settle(scatter(random)) ? 1 : 0;
    }
    if (followed < FOLLOWED) {
      blocks.forEach(this::holdPoorlyDetermined);
    }
  }

  /** The parameters that draws hold at their estimates, besides those on a bound. */
  List<Variable> held() {
    return held;
  }

  /** A point of the full graph. */
  double[] draw(RandomGenerator random) {
    double[] centre = scatter(random);
    modes.settle(centre);
    return completer.apply(states.drawAbout(centre, random), random);
  }

  /** A point with the parameters at their estimates. */
  double[] givenEstimates(RandomGenerator random) {
    return completer.apply(states.draw(random), random);
  }

  /** A position with drawn parameters, and the states moved in a straight line with them. */
  private double[] scatter(RandomGenerator random) {
    double[] centre = states.mode();
    Map<ObservedInformation, double[]> positions = new IdentityHashMap<>();
    for (Block block : blocks) {
      List<double[]> axes = block.part().axes();
      double[] weights = new double[axes.size()];
      Arrays.setAll(weights, k -> random.nextGaussian());
      removeBarred(block, weights);
      double[] position = block.part().position();
      for (int k = 0; k < weights.length; k++) {
        Vectors.add(position, weights[k], axes.get(k));
      }
      double[] further = block.scales().follow(position);
      for (int k = 0; k < weights.length; k++) {
        Vectors.add(centre, weights[k] + further[k], block.shifts().get(k));
      }
      positions.put(block.part(), position);
    }
    double[] drawn = maximum.marginalPoint(part -> positions.getOrDefault(part, part.position()));
    for (int i = 0; i < drawn.length; i++) {
      centre[parameters.get(i).index()] = drawn[i];
    }
    return centre;
  }

  private void holdPoorlyDetermined(Block block) {
    ObservedInformation part = block.part();
    double[] position = part.position();
    for (int i = 0; i < position.length; i++) {
      int coordinate = i;
      double[] way = part.axes().stream().mapToDouble(axis -> axis[coordinate]).toArray();
      double room =
          Math.abs(position[i] - part.likelihood().coordinate(i).nearestBound(position[i]));
      if (block.scales().isBent(i) && room < POOR * Math.sqrt(Vectors.dot(way, way))) {
        removeBarred(block, way);
        double length = Math.sqrt(Vectors.dot(way, way));
        block.barred().add(Arrays.stream(way).map(entry -> entry / length).toArray());
        held.add(maximum.variable(part, i));
      }
    }
  }

  private static void removeBarred(Block block, double[] weights) {
    block.barred().forEach(way -> Vectors.add(weights, -Vectors.dot(weights, way), way));
  }
}
