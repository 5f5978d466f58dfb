package org.otolith.diagnostics.internal.priors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Parameters;
import org.otolith.diagnostics.internal.shared.Phrases;
import org.otolith.diagnostics.internal.shared.VariableGroups;
import org.otolith.graph.Distribution;
import org.otolith.graph.Variable;

/** Each posterior over its prior, naming the parameters that the data hardly moved. */
public final class PriorAndPosterior implements Diagnostic {

  /** Two normals with one centre overlap this much when one is 0.6 times as wide as the other. */
  private static final double HARDLY_MOVED = 0.75;

  private static final int SLICES = 20;
  private static final int MOST_PANELS = 32;
  private static final int MOST_UNMOVED_PANELS = 12;
  private static final int BINS = 36;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 40;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled() && run.draws().perChain() >= 20 && !withPriors(run).isEmpty();
  }

  private static Map<String, Distribution> withPriors(Run run) {
    Map<String, Distribution> priors = new LinkedHashMap<>();
    for (Variable variable : Parameters.of(run).variables()) {
      if (!variable.distribution().isFlat() && variable.distribution().isConstant()) {
        priors.put(variable.name(), variable.distribution());
      }
    }
    return priors;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Map<String, Distribution> priors = withPriors(run);
    Map<String, double[]> slices = new HashMap<>();
    List<String> unmoved = new ArrayList<>();
    ResultTable.Builder table =
        ResultTable.titled("Overlap of prior and posterior", "Parameter", "Prior", "Overlap (%)")
            .caption(
                "The area that the two densities share, over 20 slices of equal prior probability,"
                    + " so 5% is the least possible. From 75% the data have hardly moved it.");
    for (Map.Entry<String, Distribution> entry : priors.entrySet()) {
      String name = entry.getKey();
      Distribution prior = entry.getValue();
      double[] edges = slices.computeIfAbsent(prior.toString(), text -> sliceEdges(prior));
      double overlap = overlap(edges, run.draws().pooled(name));
      table.row(name, Parameters.of(run).priorText(name, prior), Math.round(100 * overlap));
      table.flagIf(overlap >= HARDLY_MOVED);
      if (overlap >= HARDLY_MOVED) {
        unmoved.add(name);
      }
    }
    return List.of(finding(unmoved, priors.size()), figure(run, priors, unmoved), table.build());
  }

  private static double[] sliceEdges(Distribution prior) {
    double[] edges = new double[SLICES - 1];
    Arrays.setAll(edges, i -> prior.quantile((i + 1.0) / SLICES, prior.constantInputs()));
    return edges;
  }

  private static double overlap(double[] edges, double[] draws) {
    int[] counts = new int[SLICES];
    for (double draw : draws) {
      int found = Arrays.binarySearch(edges, draw);
      counts[found < 0 ? -found - 1 : found]++;
    }
    double shared = 0;
    for (int count : counts) {
      shared += Math.min(1.0 / SLICES, (double) count / draws.length);
    }
    return shared;
  }

  private static Finding finding(List<String> unmoved, int all) {
    if (unmoved.isEmpty()) {
      return Finding.pass("The data moved every parameter clearly from its prior.");
    }
    return Finding.warning(
        "The data hardly moved "
            + unmoved.size()
            + " of "
            + Numbers.count(all, "parameter")
            + " from the prior: "
            + Phrases.list(unmoved)
            + ". Such an estimate mostly repeats what was assumed, so do not report it as a"
            + " finding.");
  }

  private static Figure figure(Run run, Map<String, Distribution> priors, List<String> unmoved) {
    Set<String> first = VariableGroups.choose(List.of(), unmoved, MOST_UNMOVED_PANELS);
    Set<String> chosen =
        VariableGroups.choose(first, new ArrayList<>(priors.keySet()), MOST_PANELS);
    String selection = " Some of each kind are shown; the table lists all " + priors.size() + ".";
    Figure.Builder figure =
        Figure.titled("Prior against posterior")
            .caption(
                "Both are densities on one scale, over the range of the posterior, so a vague"
                    + " prior lies flat along the bottom."
                    + (chosen.size() < priors.size() ? selection : ""))
            .x(Scale.linear("Value").free())
            .y(Scale.hidden().range(0, Double.NaN).free());
    priors.forEach(
        (name, prior) -> {
          if (chosen.contains(name)) {
            figure.panel(name, densities(prior, run.draws().pooled(name), unmoved.contains(name)));
          }
        });
    return figure.build();
  }

  private static List<Mark> densities(Distribution prior, double[] draws, boolean unmoved) {
    double[] scratch = draws.clone();
    double low = SampleStatistics.select(scratch, draws.length / 200);
    double high = SampleStatistics.select(scratch, draws.length - 1 - draws.length / 200);
    double from = Math.max(prior.lower().constant(), low - (high - low) / 4);
    double width = (Math.min(prior.upper().constant(), high + (high - low) / 4) - from) / BINS;
    double[] counted = SampleStatistics.density(draws, from, width, BINS);
    double[] inputs = prior.constantInputs();
    double[] x = new double[BINS];
    double[] posterior = new double[BINS];
    double[] before = new double[BINS];
    double below = prior.cdf(from, inputs);
    for (int bin = 0; bin < BINS; bin++) {
      x[bin] = from + (bin + 0.5) * width;
      double neighbours = counted[Math.max(0, bin - 1)] + counted[Math.min(BINS - 1, bin + 1)];
      posterior[bin] = counted[bin] / 2 + neighbours / 4;
      double above = prior.cdf(from + (bin + 1) * width, inputs);
      before[bin] = (above - below) / width;
      below = above;
    }
    String name = unmoved ? "Posterior, hardly moved" : "Posterior";
    Tone tone = unmoved ? Tone.ALERT : Tone.MODEL;
    return List.of(
        Mark.band(x, new double[BINS], posterior).named(name).tone(tone),
        Mark.line(x, posterior).named(name).tone(tone),
        Mark.line(x, before).named("Prior").tone(Tone.DATA).dashed());
  }
}
