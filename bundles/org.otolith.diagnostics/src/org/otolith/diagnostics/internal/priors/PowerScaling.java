package org.otolith.diagnostics.internal.priors;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.ThinnedDraws;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/** Sensitivity to the priors without refitting, by power-scaling (Kallioinen et al. 2024). */
public final class PowerScaling implements Diagnostic {

  /** Under a normal prior that is true, a shift has a standard deviation of 0.35 at most. */
  private static final double CONFLICT = 0.9;

  private static final double SENSITIVE = 0.2;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 50;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled()
        && run.draws().chains() * run.draws().perChain() >= 200
        && !Parameters.of(run).variables().isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Graph graph = run.model().graph();
    Evaluator evaluator = Evaluator.of(graph, logPrior(Parameters.of(run).variables()));
    double[] logPrior = ThinnedDraws.of(run).all().stream().mapToDouble(evaluator::value).toArray();
    ResultTable.Builder table =
        ResultTable.titled(
                "Response to doubling the weight of the priors",
                "Parameter",
                "Shift of the mean (sd)",
                "MC error",
                "Change in sd (%)",
                "Reading")
            .caption(
                "How each posterior would change if all the parameters' priors were raised to the"
                    + " power 2: a first-order estimate from the draws, with its Monte Carlo error.");
    List<String> conflicts = new ArrayList<>();
    List<String> sensitive = new ArrayList<>();
    for (Variable parameter : Parameters.of(run).variables()) {
      double[] draws = ThinnedDraws.of(run).column(parameter.index());
      PowerScalingResponse prior = PowerScalingResponse.of(draws, logPrior);
      String reading = "";
      if (prior.sureShift() > CONFLICT) {
        conflicts.add(parameter.name());
        reading = "conflict";
      } else if (prior.sureShift() > SENSITIVE) {
        sensitive.add(parameter.name());
        reading = "sensitive";
      }
      table.row(
          parameter.name(),
          hundredths(prior.shift()),
          hundredths(prior.error()),
          Math.rint(prior.widening()),
          reading);
      table.flagIf(!reading.isEmpty());
    }
    List<Exhibit> exhibits = findings(conflicts, sensitive);
    exhibits.add(table.build());
    return exhibits;
  }

  /**
   * A lognormal is scaled as the normal that it is on the log scale. Squaring its own density would
   * also move its centre, and many of them together would look like a conflict.
   */
  private static Expr logPrior(List<Variable> parameters) {
    List<Expr> terms = new ArrayList<>();
    for (Variable parameter : parameters) {
      terms.add(parameter.distribution().logDensity(parameter));
      if (parameter.distribution().isLognormal()) {
        terms.add(Functions.log(parameter));
      }
    }
    return Functions.sum(terms);
  }

  private static double hundredths(double value) {
    return Math.rint(100 * value) / 100;
  }

  private static List<Exhibit> findings(List<String> conflicts, List<String> sensitive) {
    List<Exhibit> findings = new ArrayList<>();
    if (!conflicts.isEmpty()) {
      findings.add(
          Finding.warning(
              "Priors and data pull apart on "
                  + Phrases.list(conflicts)
                  + ": doubling the priors' weight would move the estimate by about a standard"
                  + " deviation or more. Check that the priors suit this stock and its units."));
    }
    if (!sensitive.isEmpty()) {
      findings.add(
          Finding.note(
              "Doubling the priors' weight would move "
                  + Phrases.list(sensitive)
                  + " by more than a fifth of a standard deviation."));
    }
    if (findings.isEmpty()) {
      findings.add(Finding.pass("Doubling the priors' weight would move no parameter clearly."));
    }
    return findings;
  }
}
