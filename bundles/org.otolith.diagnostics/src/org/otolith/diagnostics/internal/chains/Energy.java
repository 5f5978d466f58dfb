package org.otolith.diagnostics.internal.chains;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.numerics.SampleStatistics;
import org.otolith.diagnostics.internal.shared.Phrases;

/** Whether a Hamiltonian sampler moves freely between levels of energy (Betancourt 2016). */
public final class Energy implements Diagnostic {

  private static final String STATISTIC = "energy__";
  private static final double LEAST_FRACTION = 0.2;
  private static final int BINS = 40;

  @Override
  public Section section() {
    return Section.CHECKS;
  }

  @Override
  public int order() {
    return 30;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.isSampled() && run.draws().has(STATISTIC) && run.draws().perChain() >= 20;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    return of(run.draws().byChain(STATISTIC));
  }

  static List<Exhibit> of(double[][] chains) {
    int steps = chains[0].length - 1;
    double[] levels = new double[chains.length * steps];
    double[] changes = new double[levels.length];
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < chains.length; c++) {
      double mean = SampleStatistics.mean(chains[c]);
      double squares = 0;
      for (int s = 0; s < steps; s++) {
        double change = chains[c][s + 1] - chains[c][s];
        levels[c * steps + s] = chains[c][s] - mean;
        changes[c * steps + s] = change;
        squares += change * change;
      }
      least = Math.min(least, squares / steps / SampleStatistics.variance(chains[c]));
    }
    if (Double.isNaN(least)) {
      return List.of();
    }
    double reach = 4 * Math.max(SampleStatistics.sd(levels), SampleStatistics.sd(changes));
    Figure figure =
        Figure.titled("Energy")
            .caption(
                "If the changes are much narrower than the spread of the energy itself, the"
                    + " sampler needs many steps to reach the tails.")
            .x(Scale.linear("Energy, less its mean"))
            .y(Scale.linear("Density").including(0))
            .aspect(0.25)
            .panel(
                "",
                density(levels, reach).named("Energy"),
                density(changes, reach).named("Change from draw to draw").dashed())
            .build();
    String value = "E-BFMI is " + Phrases.rounded(least, 2) + " in the worst chain";
    return List.of(
        least < LEAST_FRACTION
            ? Finding.warning(
                "The sampler moves slowly between levels of energy ("
                    + value
                    + ", below 0.2), so it may have missed the posterior's tails. A variance that"
                    + " the data hardly determine is the usual cause: give it a firmer prior.")
            : Finding.pass("The sampler moves freely between levels of energy: " + value + "."),
        figure);
  }

  private static Mark density(double[] values, double reach) {
    double width = 2 * reach / BINS;
    double[] centres = new double[BINS];
    Arrays.setAll(centres, bin -> (bin + 0.5) * width - reach);
    return Mark.line(centres, SampleStatistics.density(values, -reach, width, BINS));
  }
}
