package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.run.Run;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;

/**
 * The expected value of every observation, at each of the draws that {@link PredictiveReplicates}
 * uses.
 */
public record Expectations(List<double[]> sets) {

  /** Those of a run. */
  public static Expectations of(Run run) {
    return run.shared(Expectations.class, Expectations::evaluate);
  }

  private static Expectations evaluate(Run run) {
    FittedData observed = FittedData.of(run);
    List<Expr> expected = new ArrayList<>();
    for (int i = 0; i < observed.values().length; i++) {
      expected.add(observed.has(i) ? observed.datum(i).expected() : Expr.ZERO);
    }
    Evaluator evaluator = Evaluator.of(run.model().graph(), expected);
    List<double[]> sets = new ArrayList<>();
    for (double[] point : PredictiveReplicates.of(run).points()) {
      sets.add(evaluator.evaluate(point));
    }
    return new Expectations(sets);
  }
}
