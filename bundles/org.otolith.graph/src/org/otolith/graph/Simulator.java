package org.otolith.graph;

import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.otolith.graph.internal.AncestralWalk;

/** Draws chosen variables of a graph from their distributions, given the others. For one thread. */
public final class Simulator {
  private final AncestralWalk walk;

  private Simulator(AncestralWalk walk) {
    this.walk = walk;
  }

  /**
   * A simulator of the variables that pass the test.
   *
   * @throws IllegalArgumentException if one of them has a flat distribution
   */
  public static Simulator of(Graph graph, Predicate<Variable> drawn) {
    for (Variable variable : graph.variables()) {
      if (variable.distribution().isFlat() && drawn.test(variable)) {
        throw new IllegalArgumentException(
            variable.name() + " has a flat prior, from which nothing can be drawn");
      }
    }
    return new Simulator(new AncestralWalk(graph, drawn));
  }

  /** Overwrites the chosen variables in a point, in order; the others must have their values. */
  public void draw(double[] point, RandomGenerator random) {
    walk.run(point, (variable, inputs) -> variable.distribution().sample(random, inputs));
  }
}
