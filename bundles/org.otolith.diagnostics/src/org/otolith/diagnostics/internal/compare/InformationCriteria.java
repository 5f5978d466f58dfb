package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.sampler.Optimum;
import org.otolith.diagnostics.internal.shared.Phrases;

/** Ranks maximum-likelihood runs by AIC, with AICc beside it. */
public final class InformationCriteria {

  private static final double CLEAR = 2;

  /** A change of log-likelihood that rounding in the tables could make. */
  private static final double NEGLIGIBLE = 0.005;

  private record Scored(String name, Optimum optimum) {}

  private InformationCriteria() {}

  /**
   * The conclusion, any cautions, and the table.
   *
   * @param units those of each run's diffuse states
   */
  public static List<Exhibit> of(List<ComparedRun> candidates, List<DiffuseUnits> units) {
    List<Finding> cautions = new ArrayList<>();
    List<Scored> ranked = inCommonUnits(candidates, units, cautions);
    ranked.sort(Comparator.comparingDouble(one -> one.optimum().aic()));
    double best = ranked.get(0).optimum().aic();
    Scored corrected =
        ranked.stream().min(Comparator.comparingDouble(one -> one.optimum().aicc())).orElseThrow();
    double total =
        ranked.stream().mapToDouble(one -> Math.exp((best - one.optimum().aic()) / 2)).sum();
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
    for (Scored candidate : ranked) {
      Optimum optimum = candidate.optimum();
      table.row(
          candidate.name(),
          optimum.logLikelihood(),
          optimum.parameters(),
          optimum.diffuseStates(),
          optimum.aic(),
          optimum.aic() - best,
          Math.exp((best - optimum.aic()) / 2) / total,
          optimum.aicc(),
          optimum.aicc() - corrected.optimum().aicc());
    }
    List<Exhibit> exhibits = new ArrayList<>();
    if (ranked.size() > 1) {
      exhibits.add(conclusion(ranked, corrected));
    }
    exhibits.addAll(cautions);
    exhibits.add(table.build());
    return exhibits;
  }

  private static Finding conclusion(List<Scored> ranked, Scored corrected) {
    double lead = ranked.get(1).optimum().aic() - ranked.get(0).optimum().aic();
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

  /** Scores each run in the units of the first that has the same diffuse states. */
  private static List<Scored> inCommonUnits(
      List<ComparedRun> candidates, List<DiffuseUnits> units, List<Finding> cautions) {
    List<Scored> scored = new ArrayList<>();
    boolean incomparable = false;
    for (int i = 0; i < candidates.size(); i++) {
      DiffuseUnits own = units.get(i);
      int first = IntStream.range(0, i).filter(k -> own.isLike(units.get(k))).findFirst().orElse(i);
      double shift = own.shiftTo(units.get(first));
      String name = candidates.get(i).name();
      Optimum optimum = candidates.get(i).run().info().optimum().orElseThrow();
      if (Math.abs(shift) > NEGLIGIBLE) {
        optimum = shifted(optimum, shift);
        cautions.add(
            Finding.note(
                "The diffuse states of "
                    + name
                    + " are those of "
                    + candidates.get(first).name()
                    + " in other units, which alone moves its AIC by "
                    + Phrases.rounded(2 * shift, 2)
                    + ". The table takes that out."));
      }
      scored.add(new Scored(name, optimum));
      incomparable |= Math.abs(2 * units.get(first).shiftTo(units.get(0))) > CLEAR;
    }
    if (scored.stream().mapToInt(one -> one.optimum().diffuseStates()).distinct().count() > 1) {
      cautions.add(unitsMatter("different numbers of diffuse states"));
    } else if (incomparable) {
      cautions.add(unitsMatter("different diffuse states"));
    }
    return scored;
  }

  private static Finding unitsMatter(String difference) {
    return Finding.warning(
        "The runs have "
            + difference
            + ". A diffuse likelihood leaves out what those states absorb, so this ranking can change with the data's units.");
  }

  private static Optimum shifted(Optimum own, double shift) {
    return new Optimum(
        own.logLikelihood() + shift,
        own.parameters(),
        own.diffuseStates(),
        own.observations(),
        own.aic() - 2 * shift,
        own.aicc() - 2 * shift,
        own.starts(),
        own.startsAtBest());
  }
}
