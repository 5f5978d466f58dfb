package org.otolith.diagnostics.internal.chains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Run;
import org.otolith.core.stats.DrawSummary;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.VariableGroups;

/** Trace and rank plots of the variables that mix worst, and of one parameter of each kind. */
public final class Traces implements Diagnostic {

  private static final int SLOWEST = 4;
  private static final int TRACES = 16;
  private static final int RANK_PLOTS = 8;
  private static final int DRAWN = 600;
  private static final int BINS = 20;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 10;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled() && run.draws().perChain() >= 4;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Figure.Builder traces =
        Figure.titled("Traces")
            .caption(
                "Draws after warm-up, thinned for display. The variables with the smallest"
                    + " effective sample size come first. Chains should overlap, without drifting.")
            .x(Scale.linear("Draw"))
            .y(Scale.linear("Value").free());
    Figure.Builder ranks =
        Figure.titled("Rank plots")
            .caption(
                "Where each chain's draws fall among those of all chains. Chains that agree stay"
                    + " near the level line; a slope or a bowl marks one that is shifted or wider.")
            .x(Scale.linear("Rank among all draws").unit("%").range(0, 100))
            .y(Scale.linear("Share of the chain's draws").unit("%").including(0));
    List<String> names = choose(run);
    for (String name : names) {
      double[][] chains = run.draws().byChain(name);
      traces.panel(name, lines(chains));
      if (names.indexOf(name) < RANK_PLOTS && chains.length > 1) {
        ranks.panel(name, rankHistograms(chains));
      }
    }
    if (traces.isEmpty()) {
      return List.of();
    }
    return ranks.isEmpty()
        ? List.of(finding(run), traces.build())
        : List.of(finding(run), traces.build(), ranks.columns(4).build());
  }

  private static List<String> choose(Run run) {
    Map<String, DrawSummary> summary = run.summary();
    Map<String, Map.Entry<String, DrawSummary>> slowest = new LinkedHashMap<>();
    for (Map.Entry<String, DrawSummary> entry : summary.entrySet()) {
      if (Double.isFinite(entry.getValue().essBulk())) {
        slowest.merge(
            VariableGroups.of(entry.getKey()),
            entry,
            (a, b) -> b.getValue().essBulk() < a.getValue().essBulk() ? b : a);
      }
    }
    List<Map.Entry<String, DrawSummary>> sorted = new ArrayList<>(slowest.values());
    sorted.sort(Comparator.comparingDouble(entry -> entry.getValue().essBulk()));
    List<String> names = new ArrayList<>();
    sorted.subList(0, Math.min(SLOWEST, sorted.size())).forEach(entry -> names.add(entry.getKey()));
    List<String> parameters = Parameters.of(run).names();
    Set<String> chosen = VariableGroups.choose(names, parameters, TRACES);
    for (String name : parameters) {
      if (chosen.contains(name) && !names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }

  private static Finding finding(Run run) {
    Convergence worst = Convergence.of(run.summary());
    String figures =
        "the largest R-hat is "
            + Phrases.rounded(worst.rhat().value(), 3)
            + " ("
            + worst.rhat().variable()
            + "), and the least effective sample size "
            + Math.round(worst.essBulk().value())
            + " ("
            + worst.essBulk().variable()
            + ").";
    // The verdict of the run already fails it, so this is not raised a second time.
    return worst.rhat().value() > run.info().recipe().goal().rhat()
        ? Finding.note("The chains do not yet agree: " + figures)
        : Finding.pass("The chains agree: " + figures);
  }

  private static List<Mark> lines(double[][] chains) {
    List<Mark> marks = new ArrayList<>();
    int length = chains[0].length;
    double[] x = new double[Math.min(length, Math.max(20, DRAWN / chains.length))];
    for (int c = 0; c < chains.length; c++) {
      double[] y = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        int draw = (int) ((long) i * length / x.length);
        x[i] = draw + 1;
        y[i] = chains[c][draw];
      }
      marks.add(Mark.line(x, y).thin().named("Chain " + (c + 1)));
    }
    return marks;
  }

  private static List<Mark> rankHistograms(double[][] chains) {
    int length = chains[0].length;
    double[] sorted = new double[chains.length * length];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, sorted, c * length, length);
    }
    Arrays.sort(sorted);
    double[] centres = new double[BINS];
    double[] edges = new double[BINS - 1];
    Arrays.setAll(centres, bin -> 100 * (bin + 0.5) / BINS);
    Arrays.setAll(edges, bin -> sorted[(int) ((bin + 1L) * sorted.length / BINS)]);
    List<Mark> marks = new ArrayList<>(List.of(Mark.horizontalRule(100.0 / BINS)));
    for (int c = 0; c < chains.length; c++) {
      double[] shares = new double[BINS];
      for (double draw : chains[c]) {
        int found = Arrays.binarySearch(edges, draw);
        shares[found < 0 ? -found - 1 : found + 1] += 100.0 / length;
      }
      marks.add(Mark.line(centres, shares).named("Chain " + (c + 1)));
    }
    return marks;
  }
}
