package org.otolith.studies.internal;

import java.util.List;
import org.otolith.core.fit.StoppingRule;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;

/** Stops a fold once the Monte Carlo error of its score is small beside the score's own noise. */
public class ScoreStoppingRule implements StoppingRule {
  /** A datum's score varies by about 1, so that of n data varies by about the root of n. */
  private static final double SHARE_OF_NOISE = 0.1;

  @Override
  public double shortfall(Run run) {
    List<Integer> scored = scored(run.model());
    if (run.draws().chains() * run.draws().perChain() >= HeldOutScore.drawsFor(scored.size())) {
      return 0;
    }
    double allowed = SHARE_OF_NOISE * Math.sqrt(Math.max(scored.size(), 1));
    return Math.pow(HeldOutScore.of(run, scored).error() / allowed, 2);
  }

  List<Integer> scored(Model model) {
    return model.options().heldOut();
  }

  @Override
  public String description() {
    return "its score was precise";
  }

  /** The rule where the future is left out, and only its first year is scored. */
  public static final class OfFirstYear extends ScoreStoppingRule {
    @Override
    List<Integer> scored(Model model) {
      List<Datum> held =
          model.data().stream().filter(datum -> datum.observation().heldOut()).toList();
      int first = held.stream().flatMapToInt(datum -> datum.year().stream()).min().orElse(0);
      return held.stream()
          .filter(datum -> datum.year().orElse(first) == first)
          .map(datum -> datum.observation().index())
          .toList();
    }
  }
}
