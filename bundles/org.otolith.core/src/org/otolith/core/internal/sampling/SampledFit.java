package org.otolith.core.internal.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.core.internal.convergence.ConvergenceCheck;
import org.otolith.core.internal.convergence.DrawSummaries;
import org.otolith.core.internal.convergence.Wording;
import org.otolith.core.internal.run.DrawsCsv;
import org.otolith.core.internal.run.FitResult;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.SummaryFile;
import org.otolith.core.internal.task.InstalledExecutors;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.sampler.Ensemble;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.task.TaskExecutor;

/** Takes a sampled run from wherever it stands to its end. */
public final class SampledFit {
  static final int MOST_RETUNINGS = 6;
  private static final int WATCHED = 48;
  private static final int CHECKED_AT_ONCE = 1024;
  private static final int HOPELESS_CHECKS = 2;

  private final FitContext context;
  private final RunWriter run;
  private final ChainSampler sampler;
  private final TaskExecutor executor;
  private final Optional<StoppingCondition> rule;
  private final DrawBudget budget;
  private final List<String> unmet = new ArrayList<>();

  public SampledFit(
      FitContext context, RunWriter run, ChainSampler sampler, Optional<StoppingCondition> rule) {
    this.context = context;
    this.run = run;
    this.sampler = sampler;
    executor = InstalledExecutors.create(context.execution());
    this.rule = rule;
    budget = new DrawBudget(context.recipe());
  }

  /**
   * Runs to the end, or until the user stops it, and writes the summary and the draws.
   *
   * @throws CancellationException if the user stopped it before every chain had a draw
   */
  public FitResult run() throws IOException {
    if (!EnsembleWarmUp.isOver(context.files())) {
      context.progress(Progress.Phase.WARMING_UP, 0, "");
    }
    Optional<FitResult> result = Optional.empty();
    if (executor.isInProcess()) {
      EnsembleWarmUp warmUp = new EnsembleWarmUp(context, sampler);
      while (result.isEmpty()) {
        warmUp.finish();
        result = attempt(warmUp);
      }
    } else {
      while (result.isEmpty()) {
        RemoteChains.warmUp(context, executor);
        result = attempt(new EnsembleWarmUp(context, sampler));
      }
    }
    return result.get();
  }

  /** Draws under one tuning; no result if the sampler has been tuned anew. */
  private Optional<FitResult> attempt(EnsembleWarmUp warmUp) throws IOException {
    RoundSchedule schedule = begin(warmUp.attempt());
    DrawColumns columns = columns(warmUp);
    if (!executor.isInProcess()) {
      try (Chains chains = new RemoteChains(context, executor, warmUp.attempt())) {
        return drawOrKeep(chains, warmUp, columns, schedule);
      }
    }
    try (LocalChains chains = new LocalChains(context)) {
      chains.open(warmUp, columns, IntStream.range(0, context.chains()).toArray());
      return drawOrKeep(chains, warmUp, columns, schedule);
    }
  }

  private RoundSchedule begin(int attempt) throws IOException {
    Optional<RoundSchedule> saved =
        RoundSchedule.read(context.files()).filter(old -> old.attempt() == attempt);
    if (saved.isEmpty()) {
      run.discardResults();
      return RoundSchedule.first(attempt, budget.firstLook());
    }
    RoundSchedule schedule = saved.get();
    int planned = budget.planned(schedule.target());
    return schedule.withTarget(schedule.settled() ? planned : Math.min(planned, schedule.target()));
  }

  private DrawColumns columns(EnsembleWarmUp warmUp) throws IOException {
    DrawColumns columns = DrawColumns.of(context.model().graph(), warmUp.ensemble().statistics());
    if (!Files.exists(context.files().columns())) {
      columns.write(context.files());
    }
    columns.requireAsStored(context.files());
    return columns;
  }

  private Optional<FitResult> drawOrKeep(
      Chains chains, EnsembleWarmUp warmUp, DrawColumns columns, RoundSchedule first)
      throws IOException {
    try {
      return draw(chains, warmUp, columns, first);
    } catch (CancellationException e) {
      if (chains.drawn() == 0 || !context.monitor().cancelled()) {
        throw e;
      }
      return Optional.of(result(summaries(columns, chains.drawn()), warmUp, false));
    }
  }

  private Optional<FitResult> draw(
      Chains chains, EnsembleWarmUp warmUp, DrawColumns columns, RoundSchedule first)
      throws IOException {
    RoundSchedule schedule = first;
    while (true) {
      schedule.write(context.files());
      chains.advance(
          schedule.target(), budget.planned(Math.max(schedule.target(), schedule.expected())));
      DrawSummaries summaries = summaries(columns, schedule.target());
      if (!schedule.settled() && retune(warmUp, summaries.draws())) {
        return Optional.empty();
      }
      Optional<RoundSchedule> next = decide(schedule, summaries, warmUp.ensemble());
      if (next.isEmpty()) {
        schedule.settle().write(context.files());
        return Optional.of(result(summaries, warmUp, true));
      }
      schedule = next.get();
    }
  }

  private DrawSummaries summaries(DrawColumns columns, int perChain) {
    return new DrawSummaries(
        new StoredDraws(context.files(), columns, context.chains(), perChain),
        context.execution().localThreads());
  }

  private boolean retune(EnsembleWarmUp warmUp, StoredDraws draws) throws IOException {
    if (warmUp.attempt() >= MOST_RETUNINGS || !budget.tooManyDiverged(draws) || !warmUp.retune()) {
      return false;
    }
    String message = Wording.diverged(draws) + "; tuning again, and starting the draws afresh";
    context.monitor().problem(Problem.note(Location.NONE, message));
    return true;
  }

  /** The next round, or none if the fit ends here. */
  private Optional<RoundSchedule> decide(
      RoundSchedule schedule, DrawSummaries summaries, Ensemble ensemble) throws IOException {
    int drawn = schedule.target();
    int planned = budget.planned(drawn);
    if (drawn < planned) {
      int next = drawn < budget.least() ? Math.min(planned, budget.least()) : planned;
      return Optional.of(schedule.withTarget(next));
    }
    boolean last = context.recipe().draws().isPresent() || !ensemble.failures().isEmpty();
    return last ? Optional.empty() : check(schedule, summaries);
  }

  /** Checks a few variables first: while one of them fails, the rest cannot change the answer. */
  private Optional<RoundSchedule> check(RoundSchedule schedule, DrawSummaries summaries)
      throws IOException {
    int drawn = schedule.target();
    int columns = summaries.draws().variables().size();
    int[] watched = schedule.watched().length > 0 ? schedule.watched() : sample(columns);
    Map<String, DrawSummary> suspects = summaries.of(watched);
    context.monitor().checked(Convergence.of(suspects));
    double shortfall = Math.max(shortfall(suspects), shortfallByRule(drawn));
    int limit = budget.limit(summaries.draws());
    int sharpening = budget.limitForIntervals(limit);
    if (shortfall <= 1 && !DrawBudget.isSpent(drawn, sharpening)) {
      double rough = summaries.intervalErrors(context.model()).shortfall();
      if (rough > 1) {
        return Optional.of(extended(schedule, summaries, rough, sharpening, 0));
      }
    }
    for (int from = 0; from < columns && shortfall <= 1; from += CHECKED_AT_ONCE) {
      int to = Math.min(columns, from + CHECKED_AT_ONCE);
      shortfall = shortfall(summaries.of(IntStream.range(from, to).toArray()));
    }
    int hopeless = DrawBudget.isHopeless(drawn, shortfall, limit) ? schedule.hopeless() + 1 : 0;
    if (shortfall <= 1 || DrawBudget.isSpent(drawn, limit) || hopeless >= HOPELESS_CHECKS) {
      return Optional.empty();
    }
    return Optional.of(extended(schedule, summaries, shortfall, limit, hopeless));
  }

  private RoundSchedule extended(
      RoundSchedule schedule, DrawSummaries summaries, double shortfall, int limit, int hopeless) {
    int next = DrawBudget.next(schedule.target(), shortfall, limit);
    int expected = DrawBudget.expected(schedule.target(), shortfall, limit);
    int[] slowest = summaries.slowestSoFar(context.recipe().goal(), WATCHED);
    return new RoundSchedule(schedule.attempt(), next, expected, slowest, hopeless, false);
  }

  /** The first columns, which hold the parameters, and some spread over the rest. */
  static int[] sample(int columns) {
    int step = Math.max(1, columns / WATCHED);
    return IntStream.range(0, columns).filter(i -> i < WATCHED || i % step == 0).toArray();
  }

  private double shortfall(Map<String, DrawSummary> summaries) {
    return summaries.values().stream()
        .mapToDouble(context.recipe().goal()::shortfall)
        .max()
        .orElse(0);
  }

  private double shortfallByRule(int drawn) throws IOException {
    unmet.clear();
    if (rule.isEmpty()) {
      return 0;
    }
    run.publishDraws(drawn);
    double shortfall =
        rule.get().shortfall().applyAsDouble(Run.open(context.files().folder(), context.model()));
    if (shortfall <= 1) {
      return shortfall;
    }
    unmet.add("It stopped before " + rule.get().description() + ".");
    return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : shortfall;
  }

  /** Writes the summary and the draws, and judges them if the fit has run to its end. */
  private FitResult result(DrawSummaries summaries, EnsembleWarmUp warmUp, boolean finished)
      throws IOException {
    context.progress(Progress.Phase.SAVING, 0, "");
    StoredDraws draws = summaries.draws();
    Map<String, DrawSummary> all = summaries.all();
    context.monitor().checked(Convergence.of(all));
    RunFiles.delete(context.files().report());
    SummaryFile.writeSampled(context.files(), all);
    if (run.record().hasCsvDraws()) {
      context.parallel(context.chains(), chain -> DrawsCsv.write(context.files(), draws, chain));
    }
    context.progress(Progress.Phase.SAVING, 1, "");
    List<String> failures = new ArrayList<>(warmUp.ensemble().failures());
    failures.addAll(unmet);
    ConvergenceCheck check =
        new ConvergenceCheck(context.model(), context.recipe().goal(), summaries);
    return new FitResult.Sampled(
        finished ? Optional.of(check.verdict(failures, context.warnings())) : Optional.empty(),
        draws.perChain(),
        draws.total(Ensemble.DIVERGENT),
        draws.total(Ensemble.GRADIENTS),
        warmUp.ensemble().details());
  }
}
