package org.otolith.bugs.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ObservedNode;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.VariableNames;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Settles which nodes are reported, which unknowns are needed, and in what form. */
final class PublicationPlan {
  /** Without a list of monitors, count noise is still reported in arrays of up to this many. */
  private static final int FEW = 500;

  private final UseCounts uses = new UseCounts();
  private final Map<ObservedNode, CountNoise> noises = new IdentityHashMap<>();
  private final Map<Variable, RecursionStep> innovations = new IdentityHashMap<>();
  private final Set<Expr> rewritten = new HashSet<>();
  private final Set<Expr> states = new HashSet<>();
  private final Set<Expr> vanished = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<ScalarNode> reported;

  /** Takes the nodes to report; if they are only the default, noise may be dropped from them. */
  PublicationPlan(CompiledModel model, List<ScalarNode> wanted, boolean byDefault) {
    model.observed().forEach(observed -> observed.distribution().inputs().forEach(uses::add));
    model.graph().factors().forEach(factor -> uses.add(factor.expr()));
    for (String array : model.arrays()) {
      RecursionStep.of(model.nodes(array), uses).forEach(this::adopt);
    }

    for (ScalarNode node : wanted) {
      if (!byDefault || uses.of(node.value()) == 0) {
        uses.add(node.value());
      }
    }
    for (ObservedNode observed : model.observed()) {
      CountNoise.of(observed.distribution(), uses)
          .filter(noise -> isFree(noise.path()))
          .ifPresent(noise -> noises.put(observed, noise));
    }
    if (byDefault) {
      Map<String, Integer> sizes = new HashMap<>();
      noises
          .values()
          .forEach(noise -> sizes.merge(VariableNames.arrayOf(noise.latent()), 1, Integer::sum));
      noises
          .values()
          .removeIf(noise -> sizes.getOrDefault(VariableNames.arrayOf(noise.latent()), 0) <= FEW);
    }
    noises.values().forEach(noise -> vanished.addAll(noise.path().steps()));
    reported = wanted.stream().filter(node -> !vanished.contains(node.value())).toList();
  }

  private void adopt(RecursionStep step) {
    if (isFree(step.path())) {
      innovations.put(step.path().latent(), step);
      states.add(step.path().whole());
      rewritten.addAll(step.path().steps());
    }
  }

  private boolean isFree(NoisePath path) {
    return path.steps().stream().noneMatch(rewritten::contains);
  }

  List<ScalarNode> reported() {
    return reported;
  }

  /** Whether the data or a reported node need this expression, and it is not integrated out. */
  boolean keeps(Expr expr) {
    return uses.of(expr) > 0 && !vanished.contains(expr);
  }

  Optional<RecursionStep> innovationOf(Variable noise) {
    return Optional.ofNullable(innovations.get(noise));
  }

  /** Whether this computed expression is sampled as a state, in place of its noise. */
  boolean isState(Expr expr) {
    return states.contains(expr);
  }

  /** The unknowns that are kept, each after those that it needs once noise has become states. */
  List<Variable> unknowns(Graph graph) {
    List<Variable> kept = graph.variables().stream().filter(this::keeps).toList();
    if (innovations.isEmpty()) {
      return kept;
    }
    List<Variable> ordered = new ArrayList<>();
    ExprWalk.forEach(
        kept,
        this::needs,
        expr -> {
          if (expr instanceof Variable variable) {
            ordered.add(variable);
          }
        });
    return List.copyOf(ordered);
  }

  /** Last first: stored runs were made with their variables in the order that this gives. */
  private List<Expr> needs(Expr expr) {
    List<Expr> needed = new ArrayList<>(ExprWalk.parents(expr));
    if (expr instanceof Variable variable) {
      innovationOf(variable).ifPresent(step -> needed.add(step.rest()));
    }
    Collections.reverse(needed);
    return needed;
  }

  Optional<CountNoise> noiseOf(ObservedNode observed) {
    return Optional.ofNullable(noises.get(observed));
  }

  /** The arrays that are integrated out. A chain of states that loses only its end is not one. */
  Set<String> integratedArrays(Graph graph) {
    Set<String> arrays = new TreeSet<>();
    noises.values().forEach(noise -> arrays.add(VariableNames.arrayOf(noise.latent())));
    graph.variables().stream()
        .filter(this::keeps)
        .forEach(kept -> arrays.remove(VariableNames.arrayOf(kept)));
    return arrays;
  }
}
