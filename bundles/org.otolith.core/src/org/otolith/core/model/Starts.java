package org.otolith.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** Starting values that the core can work out for any model. */
final class Starts {
  private Starts() {}

  /** Starts each catchability where, with the rest at their starts, it meets the data's level. */
  static void matchCatchabilities(Assembly assembly) {
    if (assembly.logCatchabilities.isEmpty()) {
      return;
    }
    Graph graph = assembly.builder.build();
    Substitution rough = new Substitution();
    for (Variable variable : graph.variables()) {
      rough.put(variable, Expr.of(guess(assembly, graph, variable, rough)));
    }
    Map<Variable, List<Double>> gaps = new HashMap<>();
    for (ObservationSet set : assembly.sets.values()) {
      for (Datum datum : set.data()) {
        Expr expected = rough.apply(datum.expected());
        double gap =
            expected.isConstant()
                ? Math.log(datum.reading().value() / expected.constant())
                : Double.NaN;
        if (Double.isFinite(gap)) {
          find(datum.catchability(), assembly.logCatchabilities)
              .ifPresent(logQ -> gaps.computeIfAbsent(logQ, key -> new ArrayList<>()).add(gap));
        }
      }
    }
    gaps.forEach(
        (logQ, all) ->
            assembly.builder.start(logQ, all.stream().mapToDouble(x -> x).average().orElse(0)));
  }

  private static double guess(
      Assembly assembly, Graph graph, Variable variable, Substitution rough) {
    if (assembly.logCatchabilities.contains(variable)) {
      return 0;
    }
    if (!Double.isNaN(graph.start(variable))) {
      return graph.start(variable);
    }
    Distribution given = rough.apply(variable.distribution());
    double[] inputs = given.constantInputs();
    return DoubleStream.of(inputs).anyMatch(Double::isNaN)
        ? Double.NaN
        : given.quantile(0.5, inputs);
  }

  private static Optional<Variable> find(Expr factor, Set<Expr> wanted) {
    if (factor instanceof Variable variable && wanted.contains(variable)) {
      return Optional.of(variable);
    }
    return IntStream.range(0, factor.arity())
        .mapToObj(j -> find(factor.argument(j), wanted))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
