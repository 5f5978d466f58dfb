package org.otolith.core.internal.model.observations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.model.Datum;
import org.otolith.core.model.ObservationSet;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Variable;

/** The starting values of catchabilities and powers, which the core can work out for any model. */
final class CatchabilityStarts {
  /** A rough abundance is not wrong by a factor of 100, so a gap this wide is one of units. */
  private static final double OTHER_UNIT = Math.log(100);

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
    RoughValues rough = new RoughValues(draft, logCatchabilities);
    Map<Variable, List<Double>> gaps = new HashMap<>();
    for (ObservationSet set : sets) {
      for (Datum datum : set.data()) {
        double gap = Math.log(datum.reading().value() / rough.of(datum.expected()));
        if (Double.isFinite(gap)) {
          find(datum.catchability(), logCatchabilities)
              .ifPresent(logQ -> gaps.computeIfAbsent(logQ, key -> new ArrayList<>()).add(gap));
        }
      }
    }
    gaps.forEach((logQ, all) -> start(logQ, all.stream().mapToDouble(x -> x).average().orElse(0)));
  }

  private void start(Variable logQ, double level) {
    Distribution prior = logQ.distribution();
    if (prior.isConstant()
        && !prior.isFlat()
        && Math.abs(level - prior.quantile(0.5, prior.constantInputs())) > OTHER_UNIT) {
      // Such a start is held against its prior, and the user warned if it lies in a far tail.
      draft.startFromData(logQ, level);
    } else {
      draft.builder().start(logQ, level);
    }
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
