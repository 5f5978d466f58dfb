package org.otolith.core.internal.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.otolith.base.Numbers;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.model.Model;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Verdict;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.stats.DrawSummary;
import org.otolith.graph.Expr;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;

/** Says whether a sampled run can be trusted, and if not, why and what to try. */
public final class ConvergenceCheck {
  private static final double MOST_DIVERGENT = 0.01;
  private static final double APART = 1.1;
  private static final int FEWEST_DRAWS = 8;
  private static final double MOST_GROWTH_ADVISED = 20;

  private final Model model;
  private final Goal goal;
  private final StoredDraws draws;
  private final Map<String, DrawSummary> summaries;
  private final Supplier<IntervalErrors> intervalErrors;
  private final List<String> failures = new ArrayList<>();
  private final List<String> advice = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public ConvergenceCheck(Model model, Goal goal, DrawSummaries summaries) {
    this.model = model;
    this.goal = goal;
    this.summaries = summaries.all();

    draws = summaries.draws();
    intervalErrors = () -> summaries.intervalErrors(model);
  }

  /** The verdict, with the caller's own failures and warnings. */
  public Verdict verdict(List<String> unmet, List<String> warnings) {
    if (draws.perChain() < FEWEST_DRAWS) {
      failures.add("There are too few draws to judge convergence.");
      advice.add("Leave out --draws, and the fit runs until it has converged.");
    } else {
      checkMixing();
      checkValues();
    }
    checkDivergences();
    failures.addAll(unmet);
    if (failures.isEmpty() && goal.equals(Goal.DEFAULT)) {
      noteRoughIntervals();
    }

    if (draws.chains() == 1) {
      notes.add("With a single chain, R-hat cannot show that other starts lead elsewhere.");
    }
    String headline =
        failures.isEmpty()
            ? Wording.format(
                "Converged: every variable has an R-hat of at most %s and effective sample sizes"
                    + " of at least %s.",
                Numbers.format(goal.rhat()), Numbers.format(goal.ess()))
            : "Not converged: do not rely on these results.";
    return new Verdict(headline, failures, advice, notes, warnings);
  }

  private void checkMixing() {
    String rhat = "R-hat is above " + Numbers.format(goal.rhat());
    String ess = " effective sample size is below " + Numbers.format(goal.ess());
    list(rhat, "%.3f", DrawSummary::rhat, goal.rhat(), 1);
    list("The bulk" + ess, "%.0f", DrawSummary::essBulk, goal.ess(), -1);
    list("The tail" + ess, "%.0f", DrawSummary::essTail, goal.ess(), -1);
    if (!failures.isEmpty()) {
      adviseOnMixing();
    }
  }

  /** Names the variables beyond a limit, the worst first; the sign says which way is worse. */
  private void list(
      String fault, String number, ToDoubleFunction<DrawSummary> measure, double limit, int sign) {
    List<String> failing =
        summaries.entrySet().stream()
            .map(
                each ->
                    new Convergence.Worst(each.getKey(), measure.applyAsDouble(each.getValue())))
            .filter(each -> sign * each.value() > sign * limit)
            .sorted((one, other) -> sign * Double.compare(other.value(), one.value()))
            .map(each -> each.variable() + " (" + Wording.format(number, each.value()) + ")")
            .toList();
    if (!failing.isEmpty()) {
      failures.add(fault + " for " + Wording.some(failing) + ".");
    }
  }

  private void adviseOnMixing() {
    double shortfall = summaries.values().stream().mapToDouble(goal::shortfall).max().orElse(1);
    boolean longEnough = draws.perChain() * draws.chains() >= goal.leastDraws();
    Convergence.Worst worst = Convergence.of(summaries).rhat();
    if (longEnough && worst.value() > APART) {
      advice.add(
          "The chains disagree about "
              + worst.variable()
              + ". See its trace in the report: the data may allow more than one answer, or not"
              + " tell two parameters apart. Fix one of them, or give it a narrower prior.");
    }
    if (!longEnough || shortfall <= MOST_GROWTH_ADVISED) {
      double enough = draws.perChain() * 1.5 * Math.min(shortfall, MOST_GROWTH_ADVISED);
      double least = (double) goal.leastDraws() / draws.chains();
      long rounded = 100 * (long) Math.ceil(Math.max(enough, least) / 100);
      advice.add("Take more draws: `otolith resume RUN --draws " + rounded + "` adds to these.");
    } else if (advice.isEmpty()) {
      advice.add("Give the slowest variables narrower priors, or fix them.");
    }
  }

  /** Catches what R-hat cannot see: values that are undefined, and parameters that never moved. */
  private void checkValues() {
    List<String> stuck = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    List<String> undefined = new ArrayList<>();
    for (Named named : model.graph().reported()) {
      DrawSummary summary = Objects.requireNonNull(summaries.get(named.name()));
      if (Double.isNaN(summary.q50())) {
        (named.expr() instanceof Variable ? broken : undefined).add(named.name());
      } else if (summary.isConstant() && mustMove(named.expr())) {
        stuck.add(named.name());
      }
    }
    if (!stuck.isEmpty()) {
      failures.add("The chains never moved in " + Wording.some(stuck) + ".");
    }
    if (!broken.isEmpty()) {
      failures.add("Some draws are not numbers for " + Wording.some(broken) + ".");
    }
    if (!stuck.isEmpty() || !broken.isEmpty()) {
      advice.add("Check that the priors suit the scale of the data: `otolith check` shows both.");
    }
    if (!undefined.isEmpty()) {
      notes.add(
          "Undefined in some draws, and so NA in the summary: " + Wording.some(undefined) + ".");
    }
  }

  private static boolean mustMove(Expr expr) {
    return expr instanceof Variable variable
        && variable.role() == Variable.Role.PARAMETER
        && !variable.distribution().family().isDiscrete();
  }

  private void noteRoughIntervals() {
    List<String> rough = intervalErrors.get().rough();
    if (!rough.isEmpty()) {
      notes.add(
          Wording.format(
              "The Monte Carlo error of an end of the 90%% interval is over %.1f%% of its width for %s. Four times the draws would halve it.",
              100 * IntervalErrors.WANTED, Wording.some(rough)));
    }
  }

  private void checkDivergences() {
    long count = draws.total(Ensemble.DIVERGENT);
    if (count >= MOST_DIVERGENT * draws.chains() * draws.perChain()) {
      failures.add(Wording.diverged(draws) + ", so part of the posterior may have been missed.");
      advice.add(
          "Divergences often come from a standard deviation that the data allow to be almost"
              + " zero. Give it a prior that keeps it away from zero, such as a gamma, or fix it.");
    } else if (count > 0) {
      notes.add(Wording.diverged(draws) + ", which is under the limit of 1%.");
    }
  }
}
