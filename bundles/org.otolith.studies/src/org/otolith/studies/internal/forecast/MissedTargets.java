package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Finding;
import org.otolith.core.model.Model;
import org.otolith.core.model.ScenarioTarget;
import org.otolith.core.stats.Quantiles;
import org.otolith.graph.Evaluator;

/** Counts the draws in which a scenario asks for what the population cannot give. */
final class MissedTargets {
  /** A target is met within this share of itself. */
  private static final double MET = 1e-3;

  /** Rarer misses lie outside the intervals that are reported, and get only a note. */
  private static final double OFTEN = 0.05;

  private final List<ScenarioTarget> targets;
  private final Evaluator evaluator;
  private final double[][] reached;

  MissedTargets(Model model, int draws) {
    targets = model.scenarioTargets();
    evaluator = Evaluator.of(model.graph(), targets.stream().map(ScenarioTarget::reached).toList());
    reached = new double[targets.size()][draws];
  }

  void record(double[] point, int draw) {
    double[] values = evaluator.evaluate(point);
    for (int i = 0; i < values.length; i++) {
      reached[i][draw] = values[i];
    }
  }

  /**
   * A finding for each name that is missed: in the first year that it often is, and in its worst.
   */
  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (String name : targets.stream().map(ScenarioTarget::name).distinct().toList()) {
      List<Integer> own =
          IntStream.range(0, targets.size())
              .filter(i -> targets.get(i).name().equals(name))
              .boxed()
              .toList();
      int worst = Collections.max(own, Comparator.comparingDouble(this::shareMissed));
      int first = own.stream().filter(i -> shareMissed(i) >= OFTEN).findFirst().orElse(worst);
      if (shareMissed(worst) > 0) {
        String text =
            "The "
                + name
                + " of "
                + Numbers.format(targets.get(first).stated(), 7)
                + " cannot be met in "
                + percent(first)
                + " of the draws in "
                + targets.get(first).year()
                + ", which reach a median of "
                + Numbers.format(Quantiles.of(missed(first), 0.5)[0], 3)
                + "."
                + (first == worst
                    ? ""
                    : " By "
                        + targets.get(worst).year()
                        + " it is missed in "
                        + percent(worst)
                        + ".")
                + " The forecast shows what is reached.";
        findings.add(shareMissed(worst) >= OFTEN ? Finding.warning(text) : Finding.note(text));
      }
    }
    return findings;
  }

  private double[] missed(int target) {
    double stated = targets.get(target).stated();
    return DoubleStream.of(reached[target])
        .filter(value -> Math.abs(value - stated) > MET * Math.abs(stated))
        .toArray();
  }

  private double shareMissed(int target) {
    return (double) missed(target).length / reached[target].length;
  }

  private String percent(int target) {
    return Numbers.format(100 * shareMissed(target), shareMissed(target) > 0.99 ? 4 : 2) + "%";
  }
}
