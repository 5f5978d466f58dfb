package org.otolith.diagnostics.internal.chains;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.ChainMoments;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.VariableGroups;

/**
 * The moments of a run's parameters, or of a selection where there are too many for every pair.
 *
 * @param scope words for which parameters these are
 */
record ParameterMoments(List<String> names, ChainMoments moments, String scope) {

  private static final int MOST = 250;

  static ParameterMoments of(Run run) {
    return run.shared(ParameterMoments.class, ParameterMoments::compute);
  }

  private static ParameterMoments compute(Run run) {
    List<String> all = Parameters.of(run).names();
    Set<String> chosen = VariableGroups.choose(List.of(), all, MOST);
    List<String> names = new ArrayList<>(all);
    names.retainAll(chosen);
    List<double[]> draws = new ArrayList<>();
    for (String name : names) {
      draws.add(run.draws().pooled(name).clone());
    }
    String scope = names.size() + (all.size() > MOST ? " of the " + all.size() : "");
    return new ParameterMoments(
        names,
        new ChainMoments(draws, run.draws().chains()),
        scope + (all.size() == 1 ? " parameter" : " parameters"));
  }
}
