package org.otolith.report;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.StringJoiner;
import org.otolith.core.model.Model;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.Optimum;
import org.otolith.report.internal.layout.NumberLabels;

/** The title and key figures with which a run's report opens. */
final class Masthead {

  private Masthead() {}

  static Page of(Run run) {
    Model model = run.model();
    StringJoiner subtitle = new StringJoiner(" · ");
    for (String part : List.of(model.species().name(), model.process().name())) {
      if (!part.isEmpty() && !part.equals(run.info().title())) {
        subtitle.add(part);
      }
    }
    model.fittedYears().ifPresent(axis -> subtitle.add(axis.first() + "–" + axis.last()));
    subtitle.add("fitted " + LocalDate.ofInstant(run.info().created(), ZoneOffset.UTC));
    Page page = new Page(run.info().title(), subtitle.toString());
    long fitted = model.graph().observations().stream().filter(one -> !one.heldOut()).count();
    page.fact("Observations", NumberLabels.fixed(fitted, 0));
    if (run.isEstimated()) {
      Optimum optimum = run.info().optimum().orElseThrow();
      page.fact("Parameters", NumberLabels.fixed(optimum.parameters(), 0))
          .fact("Log-likelihood", rounded(optimum.logLikelihood(), 2))
          .fact("AIC", rounded(optimum.aic(), 2))
          .fact("AICc", rounded(optimum.aicc(), 2))
          .fact("Starts at the best", optimum.startsAtBest() + " of " + optimum.starts());
    } else if (run.isSampled()) {
      Convergence worst = Convergence.of(run.summary());
      page.fact("Unknowns", NumberLabels.fixed(model.graph().size(), 0))
          .fact(
              "Draws", run.draws().chains() + " × " + NumberLabels.fixed(run.draws().perChain(), 0))
          .fact("Largest R-hat", rounded(worst.rhat().value(), 3))
          .fact("Least bulk ESS", rounded(worst.essBulk().value(), 0))
          .fact("Least tail ESS", rounded(worst.essTail().value(), 0))
          .fact("Divergent draws", NumberLabels.fixed(run.info().divergences(), 0));
    }
    return page;
  }

  private static String rounded(double value, int decimals) {
    return Math.abs(value) < 1e12
        ? NumberLabels.fixed(value, decimals)
        : NumberLabels.readable(value, 4);
  }
}
