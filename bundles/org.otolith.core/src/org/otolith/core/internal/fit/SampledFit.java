package org.otolith.core.internal.fit;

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
import org.otolith.core.fit.StoppingRule;
import org.otolith.core.internal.run.Columns;
import org.otolith.core.internal.run.RunJson;
import org.otolith.core.internal.run.StoredDraws;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Progress;
import org.otolith.core.run.Run;
import org.otolith.core.sampler.ChainSampler;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.task.TaskExecutor;

/** Takes a sampled run from wherever it stands to its end. */
final class SampledFit {
  private static final int MOST_RETUNINGS = 6;
  private static final int WATCHED = 48;
  private static final int CHECKED_AT_ONCE = 1024;
  private static final int HOPELESS_CHECKS = 2;

  private final Job job;
  private final RunJson json;
  private final ChainSampler sampler;
  private final TaskExecutor executor;
  private final Optional<StoppingRule> rule;
  private final Rounds rounds;
  private final List<String> unmet = new ArrayList<>();

  SampledFit(Job job, RunJson json, ChainSampler sampler) {
    this.job = job;
    this.json = json;
    this.sampler = sampler;
    executor = Installed.executor(job.execution);
    rule = json.text(StoppingRules.KEY).map(StoppingRules::load);
    rounds = new Rounds(job.recipe);
  }

  /**
   * Runs to the end.
   *
   * @throws CancellationException if the user stopped it; what was drawn has been saved
   */
  void run() throws IOException {
    if (!WarmUp.isOver(job.files)) {
      job.progress(Progress.Phase.WARMING_UP, 0, "");
    }
    if (executor.isInProcess()) {
      WarmUp warmUp = new WarmUp(job, sampler);
      do {
        warmUp.finish();
      } while (!attempt(warmUp));
    } else {
      do {
        RemoteChains.warmUp(job, executor);
      } while (!attempt(new WarmUp(job, sampler)));
    }
  }

  /** Draws under one tuning; false if the sampler has been tuned anew. */
  private boolean attempt(WarmUp warmUp) throws IOException {
    Schedule schedule = begin(warmUp.attempt());
    Columns columns = columns(warmUp);
    if (!executor.isInProcess()) {
      try (Chains chains = new RemoteChains(job, executor, warmUp.attempt())) {
        return drawOrKeep(chains, warmUp, columns, schedule);
      }
    }
    try (LocalChains chains = new LocalChains(job)) {
      chains.open(warmUp, columns, IntStream.range(0, job.chains()).toArray());
      return drawOrKeep(chains, warmUp, columns, schedule);
    }
  }

  private Schedule begin(int attempt) throws IOException {
    Optional<Schedule> saved = Schedule.read(job.files).filter(old -> old.attempt() == attempt);
    if (saved.isEmpty()) {
      Results.discard(job.files, json);
      return Schedule.first(attempt, rounds.firstLook());
    }
    Schedule schedule = saved.get();
    int planned = rounds.planned(schedule.target());
    return schedule.withTarget(schedule.settled() ? planned : Math.min(planned, schedule.target()));
  }

  private Columns columns(WarmUp warmUp) throws IOException {
    Columns columns = Columns.of(job.model.graph(), warmUp.ensemble().statistics());
    if (!Files.exists(job.files.columns())) {
      columns.write(job.files);
    }
    columns.requireAsStored(job.files);
    return columns;
  }

  private boolean drawOrKeep(Chains chains, WarmUp warmUp, Columns columns, Schedule first)
      throws IOException {
    try {
      return draw(chains, warmUp, columns, first);
    } catch (CancellationException e) {
      if (chains.drawn() > 0) {
        Results.saveUnfinished(job, json, summaries(columns, chains.drawn()), warmUp);
      }
      throw e;
    }
  }

  private boolean draw(Chains chains, WarmUp warmUp, Columns columns, Schedule first)
      throws IOException {
    Schedule schedule = first;
    while (true) {
      schedule.write(job.files);
      chains.advance(
          schedule.target(), rounds.planned(Math.max(schedule.target(), schedule.expected())));
      Summaries summaries = summaries(columns, schedule.target());
      if (!schedule.settled() && retune(warmUp, summaries.draws())) {
        return false;
      }
      Optional<Schedule> next = decide(schedule, summaries);
      if (next.isEmpty()) {
        schedule.settle().write(job.files);
        Results.saveFinished(job, json, summaries, warmUp, unmet);
        return true;
      }
      schedule = next.get();
    }
  }

  private Summaries summaries(Columns columns, int perChain) {
    return new Summaries(job, new StoredDraws(job.files, columns, job.chains(), perChain));
  }

  private boolean retune(WarmUp warmUp, StoredDraws draws) throws IOException {
    if (warmUp.attempt() >= MOST_RETUNINGS || !rounds.tooManyDiverged(draws) || !warmUp.retune()) {
      return false;
    }
    String message = Wording.diverged(draws) + "; tuning again, and starting the draws afresh";
    job.monitor.problem(Problem.note(Location.NONE, message));
    return true;
  }

  /** The next round, or none if the fit ends here. */
  private Optional<Schedule> decide(Schedule schedule, Summaries summaries) throws IOException {
    int drawn = schedule.target();
    int planned = rounds.planned(drawn);
    if (drawn < planned) {
      int next = drawn < rounds.least() ? Math.min(planned, rounds.least()) : planned;
      return Optional.of(schedule.withTarget(next));
    }
    return job.recipe.draws().isPresent() ? Optional.empty() : check(schedule, summaries);
  }

  /** Checks a few variables first: while one of them fails, the rest cannot change the answer. */
  private Optional<Schedule> check(Schedule schedule, Summaries summaries) throws IOException {
    int drawn = schedule.target();
    int columns = summaries.draws().variables().size();
    int[] watched = schedule.watched().length > 0 ? schedule.watched() : sample(columns);
    Map<String, DrawSummary> suspects = summaries.of(watched);
    job.monitor.checked(Convergence.of(suspects));
    double shortfall = Math.max(shortfall(suspects), shortfallByRule(drawn));
    int limit = rounds.limit(summaries.draws());
    int sharpening = rounds.limitForIntervals(limit);
    if (shortfall <= 1 && !Rounds.isSpent(drawn, sharpening)) {
      double rough = summaries.intervalErrors().shortfall();
      if (rough > 1) {
        return Optional.of(extended(schedule, summaries, rough, sharpening, 0));
      }
    }
    for (int from = 0; from < columns && shortfall <= 1; from += CHECKED_AT_ONCE) {
      int to = Math.min(columns, from + CHECKED_AT_ONCE);
      shortfall = shortfall(summaries.of(IntStream.range(from, to).toArray()));
    }
    int hopeless = Rounds.isHopeless(drawn, shortfall, limit) ? schedule.hopeless() + 1 : 0;
    if (shortfall <= 1 || Rounds.isSpent(drawn, limit) || hopeless >= HOPELESS_CHECKS) {
      return Optional.empty();
    }
    return Optional.of(extended(schedule, summaries, shortfall, limit, hopeless));
  }

  private static Schedule extended(
      Schedule schedule, Summaries summaries, double shortfall, int limit, int hopeless) {
    int next = Rounds.next(schedule.target(), shortfall, limit);
    int expected = Rounds.expected(schedule.target(), shortfall, limit);
    int[] slowest = summaries.slowestSoFar(WATCHED);
    return new Schedule(schedule.attempt(), next, expected, slowest, hopeless, false);
  }

  /** The first columns, which hold the parameters, and some spread over the rest. */
  static int[] sample(int columns) {
    int step = Math.max(1, columns / WATCHED);
    return IntStream.range(0, columns).filter(i -> i < WATCHED || i % step == 0).toArray();
  }

  private double shortfall(Map<String, DrawSummary> summaries) {
    return summaries.values().stream().mapToDouble(job.recipe.goal()::shortfall).max().orElse(0);
  }

  private double shortfallByRule(int drawn) throws IOException {
    unmet.clear();
    if (rule.isEmpty()) {
      return 0;
    }
    json.put("draws_per_chain", drawn);
    json.save();
    double shortfall = rule.get().shortfall(Run.open(job.files.folder(), job.model));
    if (shortfall <= 1) {
      return shortfall;
    }
    unmet.add("It stopped before " + rule.get().description() + ".");
    return Double.isNaN(shortfall) ? Double.POSITIVE_INFINITY : shortfall;
  }
}
