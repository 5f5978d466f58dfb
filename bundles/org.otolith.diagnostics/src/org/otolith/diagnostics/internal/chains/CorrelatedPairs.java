package org.otolith.diagnostics.internal.chains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.Phrases;

/** The pairs of parameters that the data can hardly tell apart, as Stige et al. list them. */
public final class CorrelatedPairs implements Diagnostic {

  private static final double LIMIT = 0.4;
  private static final int MOST_IN_MATRIX = 16;
  private static final int MOST_LISTED = 300;

  private record Pair(int first, int second, double correlation) {}

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 60;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled() && run.draws().perChain() >= 20 && Parameters.of(run).names().size() > 1;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    ParameterMoments parameters = ParameterMoments.of(run);
    List<String> names = parameters.names();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int j = i + 1; j < names.size(); j++) {
        double correlation = parameters.moments().correlation(i, j);
        if (Math.abs(correlation) > LIMIT) {
          pairs.add(new Pair(i, j, correlation));
        }
      }
    }
    if (pairs.isEmpty()) {
      return List.of(
          Finding.pass("No two among " + parameters.scope() + " are correlated beyond 0.4."));
    }
    pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
    ResultTable.Builder table =
        ResultTable.titled("Pairs correlated beyond 0.4", "Parameter", "With", "Correlation")
            .caption(pairs.size() > MOST_LISTED ? "The strongest " + MOST_LISTED + "." : "");
    for (Pair pair : pairs.subList(0, Math.min(MOST_LISTED, pairs.size()))) {
      table.row(names.get(pair.first()), names.get(pair.second()), pair.correlation());
    }
    Pair strongest = pairs.get(0);
    Finding finding =
        Finding.note(
            "Among "
                + parameters.scope()
                + ", the posterior correlation is beyond 0.4 for "
                + Numbers.count(pairs.size(), "pair")
                + ", and strongest for "
                + names.get(strongest.first())
                + " with "
                + names.get(strongest.second())
                + " ("
                + Phrases.rounded(strongest.correlation(), 3)
                + "). The intervals allow for this, but the data tell the two apart less well.");
    return List.of(finding, matrix(parameters, pairs), table.build());
  }

  private static Figure matrix(ParameterMoments parameters, List<Pair> pairs) {
    SortedSet<Integer> chosen = new TreeSet<>();
    for (int i = 0; i < pairs.size() && chosen.size() + 2 <= MOST_IN_MATRIX; i++) {
      chosen.add(pairs.get(i).first());
      chosen.add(pairs.get(i).second());
    }
    List<Integer> order = new ArrayList<>(chosen);
    List<String> names = new ArrayList<>();
    double[][] correlation = new double[order.size()][order.size()];
    double[][] unstarred = new double[order.size()][order.size()];
    for (int i = 0; i < order.size(); i++) {
      names.add(parameters.names().get(order.get(i)));
      Arrays.fill(unstarred[i], Double.NaN);
      for (int j = 0; j < i; j++) {
        correlation[i][j] = parameters.moments().correlation(order.get(i), order.get(j));
      }
    }
    return Figures.correlationMatrix("Posterior correlations", names, correlation, unstarred)
        .caption("Among the parameters of the most strongly correlated pairs.")
        .build();
  }
}
