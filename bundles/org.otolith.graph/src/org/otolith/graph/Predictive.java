package org.otolith.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The distributions of chosen observations at a point: replicates and probabilities. For one
 * thread.
 */
public final class Predictive {
  private final List<Observation> observations;
  private final Evaluator evaluator;
  private final double[] flat;
  private final double[][] inputs;

  private Predictive(List<Observation> observations, Evaluator evaluator, double[][] inputs) {
    this.observations = observations;
    this.evaluator = evaluator;
    this.flat = new double[evaluator.size()];
    this.inputs = inputs;
  }

  /**
   * For some of a graph's observations, which the other methods number by their place in the list.
   */
  public static Predictive of(Graph graph, List<Observation> observations) {
    List<Expr> all = new ArrayList<>();
    double[][] inputs = new double[observations.size()][];
    for (int i = 0; i < inputs.length; i++) {
      List<Expr> own = observations.get(i).distribution().inputs();
      inputs[i] = new double[own.size()];
      all.addAll(own);
    }
    return new Predictive(List.copyOf(observations), Evaluator.of(graph, all), inputs);
  }

  /** Moves to a point. */
  public void moveTo(double[] point) {
    evaluator.evaluate(point, flat);
    int next = 0;
    for (double[] own : inputs) {
      for (int j = 0; j < own.length; j++) {
        own[j] = flat[next++];
      }
    }
  }

  /** A new value of an observation. */
  public double sample(int observation, RandomGenerator random) {
    return observations.get(observation).distribution().sample(random, inputs[observation]);
  }

  /** A new value of every observation. */
  public double[] sample(RandomGenerator random) {
    double[] values = new double[inputs.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = sample(i, random);
    }
    return values;
  }

  /** The probability that an observation is no greater than x. */
  public double cdf(int observation, double x) {
    return observations.get(observation).distribution().cdf(x, inputs[observation]);
  }

  /** The least value of an observation whose probability reaches p. */
  public double quantile(int observation, double p) {
    return observations.get(observation).distribution().quantile(p, inputs[observation]);
  }
}
