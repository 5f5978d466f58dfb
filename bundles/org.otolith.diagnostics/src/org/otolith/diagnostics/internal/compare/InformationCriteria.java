package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.sampler.Optimum;
import org.otolith.diagnostics.internal.shared.Phrases;

/** Ranks maximum-likelihood runs by AIC, with AICc beside it. */
public final class InformationCriteria {

  private static final double CLEAR = 2;

  private InformationCriteria() {}

  /** The conclusion, any cautions, and the table. */
  public static List<Exhibit> of(List<ComparedRun> candidates) {
    List<ComparedRun> ranked = new ArrayList<>(candidates);
    ranked.sort(Comparator.comparingDouble(one -> optimum(one).aic()));
    double best = optimum(ranked.get(0)).aic();
    ComparedRun corrected =
        ranked.stream().min(Comparator.comparingDouble(one -> optimum(one).aicc())).orElseThrow();
    double total =
        ranked.stream().mapToDouble(one -> Math.exp((best - optimum(one).aic()) / 2)).sum();
    ResultTable.Builder table =
        ResultTable.titled(
                "Information criteria",
                "run",
                "log-likelihood",
                "parameters",
                "diffuse states",
                "AIC",
                "delta AIC",
                "weight",
                "AICc",
                "delta AICc")
            .caption(
                "Lower is better. AIC counts parameters and diffuse states; the weight is Akaike's.");
    for (ComparedRun candidate : ranked) {
      Optimum optimum = optimum(candidate);
      table.row(
          candidate.name(),
          optimum.logLikelihood(),
          optimum.parameters(),
          optimum.diffuseStates(),
          optimum.aic(),
          optimum.aic() - best,
          Math.exp((best - optimum.aic()) / 2) / total,
          optimum.aicc(),
          optimum.aicc() - optimum(corrected).aicc());
    }
    List<Exhibit> exhibits = new ArrayList<>();
    if (ranked.size() > 1) {
      exhibits.add(conclusion(ranked, corrected));
    }
    if (ranked.stream().mapToInt(one -> optimum(one).diffuseStates()).distinct().count() > 1) {
      exhibits.add(
          Finding.warning(
              "The runs have different numbers of diffuse states. A diffuse likelihood leaves out"
                  + " what those states absorb, so this ranking can change with the data's units."));
    }
    exhibits.add(table.build());
    return exhibits;
  }

  private static Finding conclusion(List<ComparedRun> ranked, ComparedRun corrected) {
    double lead = optimum(ranked.get(1)).aic() - optimum(ranked.get(0)).aic();
    String text =
        ranked.get(0).name()
            + " has the lowest AIC, "
            + Phrases.rounded(lead, 2)
            + " below "
            + ranked.get(1).name();
    if (corrected != ranked.get(0)) {
      return Finding.note(text + ", but " + corrected.name() + " has the lowest AICc.");
    }
    return lead < CLEAR
        ? Finding.note(text + ", which is too close to choose between them.")
        : Finding.pass(text + ".");
  }

  private static Optimum optimum(ComparedRun candidate) {
    return candidate.run().info().optimum().orElseThrow();
  }
}
