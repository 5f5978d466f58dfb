package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Variable;
import org.otolith.likelihood.MultiStart.Outcome;

/** What a user must be told about a maximum. */
final class MaximumNotes {
  /** A search has converged if one more Newton step would gain less log-likelihood than this. */
  static final double CONVERGED = 0.005;

  private static final int NAMES_SHOWN = 12;
  private static final String SIMPLIFY = "Try a model with fewer parameters.";

  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<String> failures = new ArrayList<>();
  final Set<String> advice = new LinkedHashSet<>();

  void warn(String warning) {
    warnings.add(warning);
  }

  void fail(String failure, String remedy) {
    failures.add(failure);
    advice.add(remedy);
  }

  void onBounds(Maximum maximum) {
    List<String> names = new ArrayList<>();
    boolean singular = false;
    for (ObservedInformation part : maximum.parts()) {
      for (int i = 0; i < part.likelihood().size(); i++) {
        Variable parameter = maximum.variable(part, i);
        if (part.isOnBound(i) && RowScale.rowOf(parameter) > 0) {
          singular = true;
        } else if (part.isOnBound(i)) {
          boolean direct = !part.likelihood().coordinate(i).isEndless();
          names.add(parameter.name() + (direct ? "" : " (its variance goes to 0)"));
        }
      }
    }
    if (!names.isEmpty()) {
      notes.add(
          "The optimum is on the boundary for "
              + list(names)
              + ". A standard error means nothing there,"
              + " so none is given; the other standard errors take these values as known.");
    }
    if (singular) {
      notes.add(
          "The optimum is on the boundary: the correlation matrix is singular. The standard errors"
              + " take its rank as known and are too small; sample the model with"
              + " --sampler nuts for intervals that can be trusted.");
    }
  }

  /**
   * Names what the data leave open.
   *
   * @param fatal whether that makes the fit one that should not be trusted
   */
  void onFlatness(List<String> parameters, List<String> states, boolean fatal) {
    if (!parameters.isEmpty() && fatal) {
      fail(
          "The Hessian is not positive definite: the data cannot tell apart, or say nothing of, "
              + list(parameters)
              + ". Other values fit as well, so no standard error is given for them.",
          "Fix or share one of those parameters under priors, or keep its prior with sampler.keep-priors.");
    } else if (!parameters.isEmpty()) {
      notes.add(
          "The likelihood is flat in "
              + list(parameters)
              + ": other values fit as well, so no standard error is given.");
    }
    if (!states.isEmpty()) {
      warnings.add(
          "The data do not determine "
              + list(states)
              + ", or how uncertain they are. They have no standard error, and their values must not be used.");
    }
  }

  void onHeld(List<Variable> parameters) {
    if (!parameters.isEmpty()) {
      notes.add(
          "The draws for checks and forecasts hold "
              + list(parameters.stream().map(Variable::name).toList())
              + " at their estimates, since the data say too little of them for a normal approximation. The standard errors include their uncertainty, but a forecast does not; for that, use --sampler nuts.");
    }
  }

  void onStiffening(List<Variable> states) {
    if (!states.isEmpty()) {
      notes.add(
          "The states "
              + list(states.stream().map(Variable::name).toList())
              + " have two likely values that merge, where the plain Laplace approximation is infinite. Their widths were taken from the density itself, so the log-likelihood is not quite the one that TMB would give, and their standard errors are rough.");
    }
  }

  void onSearch(Maximum maximum, List<Outcome> outcomes) {
    double shortfall = maximum.parts().stream().mapToDouble(ObservedInformation::shortfall).sum();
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
    if (outcomes.stream().anyMatch(outcome -> outcome.hits() == 0)) {
      fail(
          "The likelihood has no maximum: it grows without limit as variances go to 0, because the"
              + " model can fit some data exactly. Fix a standard deviation, or use fewer parameters.",
          SIMPLIFY);
    } else if (!(shortfall < CONVERGED)) {
      fail(
          String.format(
              Locale.ROOT,
              "The search stopped where the log-likelihood was still rising, perhaps by %.2g more."
                  + " Some parameter may have no finite estimate; fix or bound it under priors.",
              shortfall),
          SIMPLIFY);
    }
  }

  static String list(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
