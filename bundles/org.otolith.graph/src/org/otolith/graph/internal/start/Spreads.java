package org.otolith.graph.internal.start;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.internal.rewrite.ExprWalk;

/** Finds the parameters that set how widely something else varies. */
public final class Spreads {
  private Spreads() {}

  /**
   * Their indices, in a model with latent variables, whose joint density has no useful maximum in
   * them. A model without latent variables has none.
   */
  public static BitSet of(Graph graph) {
    if (graph.variables().stream().allMatch(variable -> variable.distribution().isConstant())) {
      return new BitSet();
    }
    List<Expr> widths = new ArrayList<>();
    graph.variables().forEach(variable -> widths.addAll(widths(variable.distribution())));
    graph.observations().forEach(one -> widths.addAll(widths(one.distribution())));
    BitSet found = new BitSet();
    ExprWalk.variablesIn(widths).stream()
        .filter(i -> graph.variables().get(i).distribution().isConstant())
        .forEach(found::set);
    return found;
  }

  /** The arguments of a distribution that set its width. */
  public static List<Expr> widths(Distribution distribution) {
    List<String> parameters = distribution.family().parameters();
    return IntStream.range(0, parameters.size())
        .filter(j -> setsWidth(parameters.get(j)))
        .mapToObj(distribution::argument)
        .toList();
  }

  private static boolean setsWidth(String parameter) {
    return parameter.endsWith("sd") || List.of("scale", "tau", "shape").contains(parameter);
  }
}
