package org.otolith.graph.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/** Visits chosen variables in order, each with the values of its distribution's inputs. */
public final class AncestralWalk {
  /** Decides a variable's value. */
  @FunctionalInterface
  public interface Visitor {
    /** The value for a variable, given the values of {@link Distribution#inputs()}. */
    double visit(Variable variable, double[] inputs);
  }

  private record Stop(Variable variable, int[] inputs, int nodesNeeded) {}

  private final List<Stop> stops = new ArrayList<>();
  private final Interpreter interpreter;

  /** A walk, for one thread, through the variables that pass the test. */
  public AncestralWalk(Graph graph, Predicate<Variable> chosen) {
    Dag dag = new Dag();
    for (Variable variable : graph.variables()) {
      if (chosen.test(variable)) {
        int[] inputs = dag.addAll(variable.distribution().inputs());
        stops.add(new Stop(variable, inputs, dag.size()));
      }
    }
    interpreter = new Interpreter(dag);
  }

  /** Fills the chosen variables' places in the point with what the visitor decides. */
  public void run(double[] point, Visitor visitor) {
    int done = 0;
    for (Stop stop : stops) {
      interpreter.run(done, stop.nodesNeeded(), point);
      done = stop.nodesNeeded();
      point[stop.variable().index()] =
          visitor.visit(stop.variable(), interpreter.values(stop.inputs()));
    }
  }
}
