package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.numerics.sparse.DisjointSets;

/**
 * Terms of a log-likelihood that share no parameter with the rest. Parts are maximised one by one:
 * ten stocks with two optima each are then twenty optima to find, not a thousand.
 *
 * @param logLikelihood the sum of the terms
 * @param parameters the variables in them; none for the part that holds the constant terms
 */
record LikelihoodBlock(Expr logLikelihood, List<Variable> parameters) {
  static List<LikelihoodBlock> split(Graph graph) {
    List<Expr> terms = new ArrayList<>();
    graph.observations().forEach(observation -> terms.add(observation.logLikelihood()));
    graph.factors().forEach(factor -> terms.add(factor.expr()));
    List<BitSet> uses = terms.stream().map(term -> ExprWalk.variablesIn(List.of(term))).toList();
    DisjointSets partition = new DisjointSets(graph.size());
    for (BitSet used : uses) {
      used.stream().forEach(index -> partition.join(index, used.nextSetBit(0)));
    }
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int i = 0; i < terms.size(); i++) {
      int key = uses.get(i).isEmpty() ? -1 : partition.first(uses.get(i).nextSetBit(0));
      groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(i);
    }
    List<LikelihoodBlock> parts = new ArrayList<>();
    for (List<Integer> group : groups.values()) {
      BitSet used = new BitSet();
      group.forEach(i -> used.or(uses.get(i)));
      Expr sum = Functions.sum(group.stream().map(terms::get).toList());
      parts.add(new LikelihoodBlock(sum, used.stream().mapToObj(graph.variables()::get).toList()));
    }
    return parts;
  }
}
