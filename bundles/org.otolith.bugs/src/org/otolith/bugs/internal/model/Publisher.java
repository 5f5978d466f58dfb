package org.otolith.bugs.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/**
 * Gives the platform a compiled model's unknowns and results. Nodes with fixed priors become
 * parameters, whose priors a specification can replace; arrays become quantities over their
 * indices.
 */
final class Publisher {
  private static final long MOST_CELLS = 2_000_000;

  private final ModelBuilder target;
  private final CompiledModel model;
  private final PublicationPlan plan;
  private final Substitution real = new Substitution();
  private final Map<String, List<ScalarNode>> arrays = new LinkedHashMap<>();
  private final Map<Expr, ScalarNode> stochastic = new IdentityHashMap<>();
  private final Set<String> hierarchical = new HashSet<>();
  private final Map<String, Quantity> quantities = new HashMap<>();
  private final Set<String> reportedNames = new HashSet<>();

  Publisher(ModelBuilder target, CompiledModel model, PublicationPlan plan) {
    this.target = target;
    this.model = model;
    this.plan = plan;
    plan.reported().forEach(node -> reportedNames.add(node.name()));
    for (String array : model.arrays()) {
      List<ScalarNode> nodes =
          model.nodes(array).stream().filter(node -> plan.keeps(node.value())).toList();
      arrays.put(array, nodes);
      for (ScalarNode node : nodes) {
        if (plan.isState(node.value())) {
          hierarchical.add(array);
        } else if (node.value() instanceof Variable variable && node.isStochastic()) {
          stochastic.put(variable, node);
          if (!variable.distribution().isConstant()) {
            hierarchical.add(array);
          }
        }
      }
    }
  }

  /** Publishes everything, and gives the way from the compiled graph to the platform's. */
  Substitution publish() {
    arrays.forEach(this::declare);
    for (Variable variable : plan.unknowns(model.graph())) {
      plan.innovationOf(variable)
          .ifPresentOrElse(
              step -> step.publish(target.graph(), real),
              () -> real.put(variable, unknown(variable)));
    }
    arrays.forEach(this::fill);
    plan.reported().forEach(node -> target.graph().report(node.name(), real.apply(node.value())));
    model
        .graph()
        .factors()
        .forEach(factor -> target.graph().factor(factor.name(), real.apply(factor.expr())));
    return real;
  }

  /** What to call one of the indices of an array. */
  static String axisName(int dimension, int dimensions) {
    if (dimensions <= 2) {
      return dimensions == 1 ? "index" : dimension == 0 ? "row" : "column";
    }
    return "index " + (dimension + 1);
  }

  private void declare(String array, List<ScalarNode> nodes) {
    int[] extents = model.extents(array);
    boolean small =
        IntStream.of(extents).allMatch(extent -> extent <= Axis.MAX_SIZE)
            && IntStream.of(extents).asLongStream().reduce(1, (a, b) -> a * b) <= MOST_CELLS;
    boolean reported = nodes.stream().allMatch(node -> reportedNames.contains(node.name()));
    boolean parameters =
        !hierarchical.contains(array) && nodes.stream().allMatch(ScalarNode::isStochastic);
    if (nodes.isEmpty() || !small || !reported && !parameters) {
      return;
    }
    Axis[] axes = new Axis[nodes.get(0).position().length];
    Arrays.setAll(axes, d -> Axis.range(axisName(d, axes.length), 1, extents[d]));
    Quantity quantity =
        parameters ? target.parameters(array, "", axes) : target.quantity(array, array, axes);
    if (!reported) {
      quantity.unreported();
    }
    quantities.put(array, quantity);
  }

  private Expr unknown(Variable variable) {
    Distribution distribution = real.apply(variable.distribution());
    ScalarNode node = stochastic.get(variable);
    boolean hasPrior = variable.distribution().isConstant();
    if (node == null) {
      return target
          .graph()
          .variable(
              variable.name(),
              hasPrior ? Variable.Role.PARAMETER : Variable.Role.STATE,
              distribution);
    }
    Quantity quantity = quantities.get(node.array());
    if (quantity instanceof Parameter parameter) {
      return parameter.estimate(distribution, node.position());
    }
    if (!hasPrior) {
      return quantity == null
          ? target.graph().state(node.name(), distribution)
          : quantity.state(distribution, node.position());
    }
    Parameter single = target.parameters(node.name(), "");
    single.unreported();
    if (distribution.isNormal() && hierarchical.contains(node.array())) {
      // The first state of a series is integrated out with the others.
      single.asState();
    }
    return single.estimate(distribution);
  }

  private void fill(String array, List<ScalarNode> nodes) {
    Quantity quantity = quantities.get(array);
    if (quantity != null && !(quantity instanceof Parameter)) {
      nodes.forEach(node -> quantity.set(real.apply(node.value()), node.position()));
    }
  }
}
