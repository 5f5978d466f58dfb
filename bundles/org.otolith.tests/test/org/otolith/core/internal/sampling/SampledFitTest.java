package org.otolith.core.internal.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.internal.fit.FitOptions;
import org.otolith.core.internal.fit.FitPlan;
import org.otolith.core.internal.run.RunWriter;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.Model;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Monitor;
import org.otolith.core.run.Recipe;
import org.otolith.core.run.Run;
import org.otolith.core.run.RunInfo;
import org.otolith.core.run.Status;
import org.otolith.core.stats.DrawSummary;
import org.otolith.core.stats.Summariser;
import org.otolith.core.task.Execution;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.SmallModel;

/** The decisions of the loop around a sampler, with chains whose behaviour is known. */
class SampledFitTest {
  @TempDir Path folder;
  private final ScriptedSampler sampler = new ScriptedSampler();
  private FitOptions options;
  private Model model;
  private Optional<StoppingCondition> rule = Optional.empty();

  @BeforeEach
  void writeModel() throws IOException {
    options = new FitOptions(SmallModel.in(folder), folder.resolve("run"));
    model = options.model();
  }

  @Test
  void stopsAtTheFirstCheckWhenAllMixWell() throws IOException {
    Run run = fit();
    assertEquals(Status.CONVERGED, run.status());
    assertEquals(1000, run.info().drawsPerChain());
  }

  @Test
  void findsASlowVariableThatTheQuickCheckDoesNotSee() throws IOException {
    options.specification = Checkout.example("early-life/model.yaml");
    options.csvDraws = false;
    model = options.model();
    Set<String> glanced = new HashSet<>();
    List<Named> reported = model.graph().reported();
    Arrays.stream(SampledFit.sample(reported.size()))
        .forEach(i -> glanced.add(reported.get(i).name()));
    Variable slow =
        model.graph().variables().stream()
            .filter(v -> !glanced.contains(v.name()))
            .filter(v -> reported.stream().anyMatch(named -> named.expr() == v))
            .findFirst()
            .orElseThrow();
    sampler.odd = slow.index();
    sampler.oddCorrelation = 0.85;
    Run run = fit();
    assertEquals(Status.CONVERGED, run.status());
    DrawSummary summary = Summariser.of(run.draws().byChain(slow.name()));
    assertTrue(summary.essBulk() >= 400 && summary.rhat() <= 1.01, summary::toString);
    assertTrue(summary.essBulk() < 1500, "it drew far more than it needed");
  }

  @Test
  void aLongTailGetsTheDrawsThatItsIntervalNeeds() throws IOException {
    sampler.odd = 0;
    sampler.oddLogSpread = 1.2;
    Run run = fit();
    // The error of the 95% quantile is 2.11 sd / sqrt(draws) of it, and 2.5% at 10,700 draws.
    assertEquals(10_700, 4 * run.info().drawsPerChain(), 4000);
    assertEquals(List.of(), run.verdict().notes());
  }

  @Test
  void aTailTooLongToPinDownIsNamedAndStillConverges() throws IOException {
    sampler.odd = 0;
    sampler.oddLogSpread = 4;
    Run run = fit();
    assertEquals(Status.CONVERGED, run.status());
    assertEquals(4600, run.info().drawsPerChain(), 400);
    String name = model.graph().variables().get(0).name();
    assertTrue(run.verdict().notes().get(0).contains("2.5% of its width for " + name + " ("));
  }

  @Test
  void aLighterGoalDoesNotWaitForIntervals() throws IOException {
    sampler.odd = 0;
    sampler.oddLogSpread = 4;
    options.goal = new Goal(1.05, 100, 1000);
    assertEquals(250, fit().info().drawsPerChain());
  }

  @Test
  void givesUpOnChainsThatDisagreeAndNamesTheVariable() throws IOException {
    sampler.odd = 0;
    sampler.oddGapBetweenChains = 5;
    sampler.gradientsPerDraw = 500;
    Run run = fit();
    String name = model.graph().variables().get(0).name();
    assertEquals(Status.NOT_CONVERGED, run.status());
    assertTrue(run.verdict().failures().get(0).startsWith("R-hat is above 1.01 for " + name));
    assertTrue(run.verdict().advice().get(0).contains("disagree about " + name));
    assertTrue(Files.exists(run.folder().resolve("draws/chain-4.csv")));
  }

  @Test
  void costlyDrawsUseUpTheBudget() throws IOException {
    sampler.odd = 0;
    sampler.oddCorrelation = 0.9;
    sampler.gradientsPerDraw = 100_000;
    Run run = fit();
    assertEquals(Status.NOT_CONVERGED, run.status());
    assertEquals(1000, run.info().drawsPerChain());
    assertTrue(run.verdict().advice().toString().contains("resume RUN --draws"));
  }

  @Test
  void aParameterThatNeverMovesIsNotTakenForAConstant() throws IOException {
    sampler.odd = 0;
    sampler.oddSpread = 0;
    assertTrue(fit().verdict().failures().toString().contains("never moved"));
  }

  @Test
  void tunesAgainUntilFewDrawsDiverge() throws IOException {
    sampler.divergentShares = new double[] {0.05, 0.01, 0.002, 0};
    Run run = fit();
    assertEquals(Status.CONVERGED, run.status());
    assertEquals(8, run.info().divergences());
    assertTrue(run.verdict().notes().get(0).startsWith("8 of 4,000 draws (0.20%) diverged"));
  }

  @Test
  void aReplayGivesTheDrawsOfAFitThatWasTunedAgain() throws IOException {
    sampler.divergentShares = new double[] {0.05, 0.01, 0.002, 0};
    RunFiles first = new RunFiles(fit().folder());
    RunInfo info = Run.open(first.folder()).info();
    RunFiles again = new RunFiles(folder.resolve("again"));
    ChainReplay replay =
        new ChainReplay(
            new FitContext(again, info.recipe(), model, Execution.LOCAL, Monitor.NONE), sampler);
    assertTrue(replay.warmUpTo(2));
    replay.draw(new int[] {3}, info.drawsPerChain());
    assertEquals(-1, Files.mismatch(first.blocks(3), again.blocks(3)));
  }

  @Test
  void divergencesThatRemainFailTheRun() throws IOException {
    sampler.divergentShares = new double[] {0.02};
    Run run = fit();
    assertEquals(Status.NOT_CONVERGED, run.status());
    assertTrue(run.verdict().failures().get(0).contains("(2.00%) diverged"));
  }

  @Test
  void aCallersRuleKeepsTheFitGoing() throws IOException {
    options.goal = new Goal(1.05, 100, 400);
    rule =
        Optional.of(
            new StoppingCondition(run -> 300.0 / run.draws().perChain(), "it had 300 draws"));
    int drawn = fit().info().drawsPerChain();
    assertTrue(drawn >= 300 && drawn < 450, "drew " + drawn);
  }

  @Test
  void everyDecisionSurvivesBeingStoppedAgainAndAgain() throws IOException {
    sampler.odd = 0;
    sampler.oddCorrelation = 0.8;
    sampler.divergentShares = new double[] {0.05, 0.005, 0};
    Path unbroken = fit().folder();
    options.folder = folder.resolve("broken");
    prepare();
    Random random = new Random(1);
    int stops = 0;
    while (!goOn(stopAfter(1 + random.nextInt(2500)))) {
      stops++;
    }
    assertTrue(stops >= 4, "stopped " + stops + " times");
    SmallModel.assertSameResults(unbroken, options.folder);
  }

  private static Monitor stopAfter(int draws) {
    AtomicInteger left = new AtomicInteger(draws);
    return new Monitor() {
      @Override
      public void draw(int chain, int index, double[] values) {
        left.decrementAndGet();
      }

      @Override
      public boolean cancelled() {
        return left.get() <= 0;
      }
    };
  }

  private Run fit() throws IOException {
    prepare();
    assertTrue(goOn(Monitor.NONE));
    return Run.open(options.folder);
  }

  private void prepare() throws IOException {
    new FitPlan(options).begin().close();
  }

  private boolean goOn(Monitor monitor) throws IOException {
    try (RunWriter run = RunWriter.open(new RunFiles(options.folder))) {
      Recipe recipe = run.record().info().recipe();
      FitContext context =
          new FitContext(run.files(), recipe, model, Execution.onThreads(2), monitor);
      run.recordResult(new SampledFit(context, run, sampler, rule).run());
      return run.record().status().isFinished();
    } catch (CancellationException stopped) {
      return false;
    }
  }
}
