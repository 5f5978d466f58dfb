package org.otolith.core.internal.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.core.model.BuildOptions;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Op;
import org.otolith.graph.Variable;

/** A model's graph: open to additions, within limits, until it is closed. */
public final class GraphDraft {
  private static final int MAX_VARIABLES = 200_000;
  private static final int MAX_OBSERVATIONS = 1_000_000;

  private final BuildContext context;
  private final GraphBuilder builder = new GraphBuilder();
  private final Set<Variable> startedByData = new HashSet<>();
  private @Nullable Graph graph;

  public GraphDraft(BuildContext context) {
    this.context = context;
  }

  public GraphBuilder builder() {
    return builder;
  }

  /** A latent state; or its mean, where the distribution is a normal with no spread. */
  public Expr state(String name, Distribution distribution) {
    return distribution.isNormal() && distribution.argument(1).is(0)
        ? distribution.argument(0)
        : variable(name, Variable.Role.STATE, distribution);
  }

  public Variable variable(String name, Variable.Role role, Distribution distribution) {
    requireOpen();
    requireRoom(builder.size(), MAX_VARIABLES, "unknowns");
    return builder.variable(name, role, distribution);
  }

  /** Adds an observation, and returns its index. */
  public int observe(String name, double value, Distribution distribution) {
    int index = builder.observe(name, value, distribution).index();
    requireRoom(index, MAX_OBSERVATIONS, "observations");
    return index;
  }

  /** Refuses a model that is known to need more than the limits allow. */
  public void requireRoom(long unknowns, long observations) {
    requireRoom(observations - 1, MAX_OBSERVATIONS, "observations");
    requireRoom(unknowns - 1, MAX_VARIABLES, "unknowns");
  }

  private void requireRoom(long count, int limit, String what) {
    if (count >= limit) {
      throw new InputException(
          context.settings().location("process"),
          "the model has more than "
              + limit
              + " "
              + what
              + ", which is the limit; look for a mistyped year or age");
    }
  }

  /** Starts an unknown at a rough value from the data. A fixed value is left alone. */
  public void startFromData(Expr unknown, double value) {
    if (unknown instanceof Variable variable && Double.isFinite(value)) {
      builder.start(variable, value);
      startedByData.add(variable);
    } else if (unknown.op() == Op.EXP) {
      startFromData(unknown.argument(0), Math.log(value));
    }
  }

  public boolean isStartedFromData(Variable variable) {
    return startedByData.contains(variable);
  }

  /** Keeps the graph that was built, with the values that a study replaces or holds out. */
  public void close(Graph built) {
    graph = withOptions(built);
  }

  private Graph withOptions(Graph graph) {
    BuildOptions options = context.options();
    int count = graph.observations().size();
    List<Double> values = options.observedValues();
    if (!values.isEmpty() && values.size() != count
        || options.heldOut().stream().anyMatch(index -> index < 0 || index >= count)) {
      throw new InputException("the model's observations are no longer those that the study chose");
    }
    Graph changed =
        values.isEmpty()
            ? graph
            : graph.withObservedValues(values.stream().mapToDouble(Double::doubleValue).toArray());
    Set<Integer> heldOut = Set.copyOf(options.heldOut());
    return heldOut.isEmpty() ? changed : changed.holdingOut(one -> heldOut.contains(one.index()));
  }

  public void requireOpen() {
    if (graph != null) {
      throw new IllegalStateException("the model is already assembled");
    }
  }

  /** The finished graph. */
  public Graph graph() {
    Graph finished = graph;
    if (finished == null) {
      throw new IllegalStateException("the model is not yet assembled");
    }
    return finished;
  }
}
