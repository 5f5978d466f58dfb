package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.model.Datum;
import org.otolith.core.model.ObservationSet;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Substitution;
import org.otolith.graph.Variable;

/** The starting values of catchabilities and powers, which the core can work out for any model. */
final class CatchabilityStarts {
  private final GraphDraft draft;
  private final Set<Expr> logCatchabilities = new HashSet<>();

  CatchabilityStarts(GraphDraft draft) {
    this.draft = draft;
  }

  /** Starts a power of abundance at 1, where an index is proportional to what it observes. */
  void addPower(Expr power) {
    if (power instanceof Variable variable) {
      draft.builder().start(variable, 1);
    }
  }

  void addLogCatchability(Expr logCatchability) {
    logCatchabilities.add(logCatchability);
  }

  /** Starts each catchability where, with the rest at their starts, it meets the data's level. */
  void matchToData(Collection<ObservationSet> sets) {
    if (logCatchabilities.isEmpty()) {
      return;
    }
    Graph graph = draft.builder().build();
    Substitution rough = new Substitution();
    for (Variable variable : graph.variables()) {
      rough.put(variable, Expr.of(guess(graph, variable, rough)));
    }
    Map<Variable, List<Double>> gaps = new HashMap<>();
    for (ObservationSet set : sets) {
      for (Datum datum : set.data()) {
        Expr expected = rough.apply(datum.expected());
        double gap =
            expected.isConstant()
                ? Math.log(datum.reading().value() / expected.constant())
                : Double.NaN;
        if (Double.isFinite(gap)) {
          find(datum.catchability(), logCatchabilities)
              .ifPresent(logQ -> gaps.computeIfAbsent(logQ, key -> new ArrayList<>()).add(gap));
        }
      }
    }
    gaps.forEach(
        (logQ, all) ->
            draft.builder().start(logQ, all.stream().mapToDouble(x -> x).average().orElse(0)));
  }

  private double guess(Graph graph, Variable variable, Substitution rough) {
    if (logCatchabilities.contains(variable)) {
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
