package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Variable;
import org.otolith.likelihood.MultiStart.Outcome;

/** What a user must be told about a maximum. */
final class MaximumNotes {
  private static final int NAMES_SHOWN = 12;
  private static final double CONVERGED = 0.005;

  private MaximumNotes() {}

  static List<String> notes(Maximum maximum, List<Outcome> outcomes, List<String> undetermined) {
    List<String> notes = new ArrayList<>();
    List<Variable> bound = onBound(maximum);
    List<String> names =
        bound.stream().filter(v -> RowScale.rowOf(v) == 0).map(Variable::name).toList();
    if (!names.isEmpty()) {
      notes.add(
          "The optimum is on the boundary for "
              + list(names)
              + ". A standard error means nothing there,"
              + " so none is given; the other standard errors take these values as known.");
    }
    if (names.size() < bound.size()) {
      notes.add(
          "The optimum is on the boundary: the correlation matrix is singular. The standard errors"
              + " take its rank as known and are too small; sample the model with"
              + " --sampler nuts for intervals that can be trusted.");
    }
    if (!undetermined.isEmpty()) {
      notes.add(
          "The likelihood is flat in "
              + list(undetermined)
              + ": other values fit as well, so no standard error is given.");
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.hits() > 0 && outcome.spikes() > 0)) {
      notes.add(
          "The likelihood also has spikes of infinite height, where so many variances are 0 that an"
              + " observation is fitted exactly; these were passed over. The data can barely support"
              + " this many variance parameters, so prefer a simpler structure or --sampler nuts.");
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.hits() == 1 && outcome.starts() > 1)) {
      notes.add(
          "Only one start reached this optimum, so there may be a higher one. To search further, raise sampler.starts.");
    }
    return notes;
  }

  static List<String> failures(Maximum maximum, List<Outcome> outcomes) {
    List<String> failures = new ArrayList<>();
    double shortfall = maximum.parts().stream().mapToDouble(ObservedInformation::shortfall).sum();
    if (outcomes.stream().anyMatch(outcome -> outcome.hits() == 0)) {
      failures.add(
          "The likelihood has no maximum: it grows without limit as variances go to 0, because the"
              + " model can fit some data exactly. Fix a standard deviation, or use fewer parameters.");
    } else if (!(shortfall < CONVERGED)) {
      failures.add(
          String.format(
              Locale.ROOT,
              "The search stopped where the log-likelihood was still rising, perhaps by %.2g more."
                  + " Some parameter may have no finite estimate; fix or bound it under priors.",
              shortfall));
    }
    return failures;
  }

  private static List<Variable> onBound(Maximum maximum) {
    List<Variable> bound = new ArrayList<>();
    for (ObservedInformation part : maximum.parts()) {
      for (int i = 0; i < part.likelihood().size(); i++) {
        if (part.isOnBound(i)) {
          bound.add(maximum.variable(part, i));
        }
      }
    }
    return bound;
  }

  static String list(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
