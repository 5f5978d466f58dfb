package org.otolith.gaussian.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.numerics.sparse.DisjointSets;

/**
 * The linear-Gaussian part of a graph, as nodes that are affine in earlier nodes.
 *
 * <p>Besides variables, an expression becomes a node where it is reported or used twice. That is
 * what keeps {@code a[t] = a[t-1] + L z[t]} a state of fixed size, and not a sum over all the past.
 */
final class GaussianNetwork {
  private static final int MOST_TERMS = 32;

  /** Repeating so few terms costs less than a step of their own. */
  private static final int MOST_REPEATED_TERMS = 3;

  /** An affine function of nodes, by their ids. */
  private record Form(Expr offset, Map<Integer, Expr> terms) {}

  private final Linearity linearity;
  private final List<AffineNode> nodes = new ArrayList<>();
  private final Map<Variable, Integer> states = new LinkedHashMap<>();
  private final Map<Expr, @Nullable Form> forms = new IdentityHashMap<>();
  private final Set<Expr> shared = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Expr> reported = Collections.newSetFromMap(new IdentityHashMap<>());
  private final int firstObservation;
  private final int firstProbe;

  /**
   * Builds the network behind some observations.
   *
   * @param probes affine expressions that each get a node, so that their moments can be read
   */
  GaussianNetwork(
      Graph graph, Linearity linearity, List<Observation> observations, List<Expr> probes) {
    this.linearity = linearity;
    List<Expr> roots = new ArrayList<>();
    observations.forEach(observation -> roots.add(observation.distribution().argument(0)));
    roots.addAll(probes);
    graph.reported().forEach(named -> reported.add(named.expr()));
    reported.addAll(probes);
    for (Expr expr : dependentExpressions(roots)) {
      forms.put(expr, expr instanceof Variable state ? addState(state) : settle(expr));
    }
    firstObservation = nodes.size();
    observations.forEach(this::addObservation);
    firstProbe = nodes.size();
    probes.forEach(probe -> add(FilterStep.Kind.DEFINE, form(probe), Expr.ZERO, Double.NaN, -1));
  }

  List<AffineNode> nodes() {
    return nodes;
  }

  /** The node of each state that the observations or probes depend on. */
  Map<Variable, Integer> states() {
    return states;
  }

  /** The node of the observation at this position in the list given. */
  int observation(int position) {
    return firstObservation + position;
  }

  /** The node of the probe at this position in the list given. */
  int probe(int position) {
    return firstProbe + position;
  }

  /** The expressions under the roots that involve states, inputs first. Notes those used twice. */
  private List<Expr> dependentExpressions(List<Expr> roots) {
    List<Expr> ordered = new ArrayList<>();
    Set<Expr> listed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr root : roots) {
      ExprWalk.postOrder(
          root,
          Linearity::inputs,
          expr -> listed.contains(expr) || linearity.isFree(expr),
          expr -> {
            listed.add(expr);
            ordered.add(expr);
          });
    }
    List<Expr> uses = new ArrayList<>(roots);
    ordered.forEach(expr -> uses.addAll(Linearity.inputs(expr)));
    Set<Expr> used = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr use : uses) {
      if (listed.contains(use) && !used.add(use)) {
        shared.add(use);
      }
    }
    return ordered;
  }

  private Form addState(Variable state) {
    int id;
    if (state.distribution().isFlat()) {
      id = add(FilterStep.Kind.DIFFUSE, form(Expr.ZERO), Expr.ZERO, Double.NaN, state.index());
    } else {
      Form mean = form(state.distribution().argument(0));
      Expr variance = state.distribution().argument(1).squared();
      id = add(FilterStep.Kind.DEFINE, mean, variance, Double.NaN, state.index());
    }
    states.put(state, id);
    return new Form(Expr.ZERO, Map.of(id, Expr.ONE));
  }

  private void addObservation(Observation observation) {
    boolean logged = observation.distribution().isLognormal();
    add(
        FilterStep.Kind.OBSERVE,
        form(observation.distribution().argument(0)),
        observation.distribution().argument(1).squared(),
        logged ? Math.log(observation.value()) : observation.value(),
        -1);
  }

  private Form settle(Expr expr) {
    Form form = expand(expr);
    int most = shared.contains(expr) ? MOST_REPEATED_TERMS : MOST_TERMS;
    if (form.terms().size() > (reported.contains(expr) ? 1 : most)) {
      int id = add(FilterStep.Kind.DEFINE, form, Expr.ZERO, Double.NaN, -1);
      return new Form(Expr.ZERO, Map.of(id, Expr.ONE));
    }
    return form;
  }

  private Form expand(Expr expr) {
    Expr first = expr.argument(0);
    Expr second = expr.argument(1);
    return switch (expr.op()) {
      case ADD -> sum(Linearity.arguments(expr).stream().map(this::form).toList());
      case SUBTRACT -> sum(List.of(form(first), scale(form(second), Expr.of(-1))));
      case MULTIPLY ->
          linearity.isFree(first) ? scale(form(second), first) : scale(form(first), second);
      case DIVIDE -> scale(form(first), Expr.ONE.over(second));
      case CONSTANT, VARIABLE, EXP, LOG, CALL ->
          throw new IllegalArgumentException(expr + " is not affine in the states");
    };
  }

  private Form form(Expr expr) {
    return linearity.isFree(expr)
        ? new Form(expr, Map.of())
        : Objects.requireNonNull(forms.get(expr));
  }

  private static Form sum(List<Form> parts) {
    Expr offset = Expr.ZERO;
    Map<Integer, Expr> terms = new LinkedHashMap<>();
    for (Form part : parts) {
      offset = offset.plus(part.offset());
      part.terms().forEach((id, loading) -> terms.merge(id, loading, Expr::plus));
    }
    return new Form(offset, terms);
  }

  private static Form scale(Form form, Expr factor) {
    Map<Integer, Expr> terms = new LinkedHashMap<>();
    form.terms().forEach((id, loading) -> terms.put(id, loading.times(factor)));
    return new Form(form.offset().times(factor), terms);
  }

  private int add(FilterStep.Kind kind, Form form, Expr variance, double value, int variable) {
    int[] parents = new int[form.terms().size()];
    Expr[] loadings = new Expr[parents.length];
    int depth = 0;
    int latest = variable;
    int next = 0;
    for (Map.Entry<Integer, Expr> term : form.terms().entrySet()) {
      AffineNode parent = nodes.get(term.getKey());
      depth = Math.max(depth, parent.depth() + 1);
      latest = Math.max(latest, parent.latest());
      parents[next] = parent.id();
      loadings[next++] = term.getValue();
    }
    int id = nodes.size();
    nodes.add(
        new AffineNode(id, kind, parents, loadings, form.offset(), variance, value, depth, latest));
    return id;
  }

  /** The sets of nodes that are independent of one another, each in the order of its ids. */
  List<List<AffineNode>> blocks() {
    DisjointSets partition = new DisjointSets(nodes.size());
    for (AffineNode node : nodes) {
      for (int parent : node.parents()) {
        partition.join(node.id(), parent);
      }
    }
    Map<Integer, List<AffineNode>> blocks = new TreeMap<>();
    for (AffineNode node : nodes) {
      blocks.computeIfAbsent(partition.first(node.id()), key -> new ArrayList<>()).add(node);
    }
    return List.copyOf(blocks.values());
  }
}
