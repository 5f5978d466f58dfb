package org.otolith.bugs.internal.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.Node;
import org.otolith.bugs.internal.compile.Observed;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/** Settles which nodes are reported, which unknowns are needed, and which are integrated out. */
final class Plan {
  /** Without a list of monitors, count noise is still reported in arrays of up to this many. */
  private static final int FEW = 500;

  private final Uses uses = new Uses();
  private final Map<Observed, CountNoise> noises = new IdentityHashMap<>();
  private final Set<Expr> vanished = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Node> reported;

  /** Takes the nodes to report; if they are only the default, noise may be dropped from them. */
  Plan(CompiledModel model, List<Node> wanted, boolean byDefault) {
    model.observed().forEach(observed -> observed.distribution().inputs().forEach(uses::add));
    model.graph().factors().forEach(factor -> uses.add(factor.expr()));
    for (Node node : wanted) {
      if (!byDefault || uses.of(node.value()) == 0) {
        uses.add(node.value());
      }
    }
    for (Observed observed : model.observed()) {
      CountNoise.of(observed.distribution(), uses).ifPresent(noise -> noises.put(observed, noise));
    }
    if (byDefault) {
      Map<String, Integer> sizes = new HashMap<>();
      noises.values().forEach(noise -> sizes.merge(arrayOf(noise.latent()), 1, Integer::sum));
      noises.values().removeIf(noise -> sizes.getOrDefault(arrayOf(noise.latent()), 0) <= FEW);
    }
    noises.values().forEach(noise -> vanished.addAll(noise.path()));
    reported = wanted.stream().filter(node -> !vanished.contains(node.value())).toList();
  }

  List<Node> reported() {
    return reported;
  }

  /** Whether the data or a reported node need this expression, and it is not integrated out. */
  boolean keeps(Expr expr) {
    return uses.of(expr) > 0 && !vanished.contains(expr);
  }

  Optional<CountNoise> noiseOf(Observed observed) {
    return Optional.ofNullable(noises.get(observed));
  }

  /** The arrays of which cells are integrated out. */
  Set<String> integratedArrays() {
    Set<String> arrays = new TreeSet<>();
    noises.values().forEach(noise -> arrays.add(arrayOf(noise.latent())));
    return arrays;
  }

  private static String arrayOf(Variable variable) {
    int bracket = variable.name().indexOf('[');
    return bracket < 0 ? variable.name() : variable.name().substring(0, bracket);
  }
}
