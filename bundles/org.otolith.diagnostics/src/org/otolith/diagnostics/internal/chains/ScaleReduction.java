package org.otolith.diagnostics.internal.chains;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Summariser;
import org.otolith.diagnostics.internal.numerics.GelmanRubin;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.Phrases;

/** The classic Gelman-Rubin figures that the older literature reports. */
public final class ScaleReduction implements Diagnostic {

  private static final double LIMIT = 1.1;
  private static final double JOINT_LIMIT = 1.2;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 20;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled()
        && run.draws().chains() > 1
        && run.draws().perChain() >= 4
        && !Parameters.of(run).names().isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    ParameterMoments parameters = ParameterMoments.of(run);
    ResultTable.Builder table =
        ResultTable.titled("Gelman-Rubin factors", "Parameter", "Estimate", "Upper 97.5% limit")
            .caption(
                "Potential scale reduction factors as R's coda gives them, from all draws after"
                    + " warm-up. The verdict rests on the stricter rank-normalised R-hat.");
    double joint = GelmanRubin.multivariate(parameters.moments());
    boolean several = parameters.names().size() > 1;
    if (several) {
      table.row("All together (multivariate)", joint, Double.NaN).flagIf(joint > JOINT_LIMIT);
    }
    List<String> high = new ArrayList<>();
    List<String> longTailed = new ArrayList<>();
    double largest = 0;
    for (String name : parameters.names()) {
      double[][] chains = run.draws().byChain(name);
      GelmanRubin factor = GelmanRubin.of(chains);
      table.row(name, factor.estimate(), factor.upper()).flagIf(factor.estimate() > LIMIT);
      largest = factor.estimate() > largest ? factor.estimate() : largest;
      if (factor.estimate() > LIMIT) {
        boolean mixed = Summariser.of(chains).rhat() <= run.info().recipe().goal().rhat();
        (mixed ? longTailed : high).add(name);
      }
    }
    String figures =
        "the largest Gelman-Rubin factor among "
            + parameters.scope()
            + " is "
            + Phrases.rounded(largest, 3)
            + (several ? ", and the multivariate one " + Phrases.rounded(joint, 3) : "");
    return List.of(finding(high, longTailed, joint, figures), table.build());
  }

  private static Finding finding(
      List<String> high, List<String> longTailed, double joint, String figures) {
    if (!high.isEmpty()) {
      return Finding.warning(
          "The chains differ on " + Phrases.list(high) + ": " + figures + ". Take more draws.");
    }
    String sentence = Phrases.capitalised(figures) + ".";
    if (!longTailed.isEmpty()) {
      return Finding.note(
          sentence
              + " It is above 1.1 for "
              + Phrases.list(longTailed)
              + " because of a long tail, to which it is sensitive. By ranks, the chains agree.");
    }
    return joint > JOINT_LIMIT
        ? Finding.note(
            sentence
                + " The latter is high, but it also grows with the number of parameters when all"
                + " is well. More draws will bring it down.")
        : Finding.pass(sentence);
  }
}
