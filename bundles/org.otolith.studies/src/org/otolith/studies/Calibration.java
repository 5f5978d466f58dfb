package org.otolith.studies;

import static org.otolith.graph.Distributions.gamma;
import static org.otolith.graph.Distributions.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.StatisticalTests;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Model;
import org.otolith.core.run.Run;
import org.otolith.core.run.Status;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Rng;

/**
 * Simulation-based calibration: a truth drawn from the prior is equally likely at any rank among
 * the posterior draws. The log-likelihood is ranked too, since it betrays a fit that ignores its
 * data.
 */
final class Calibration {
  private static final String LIKELIHOOD = "log-likelihood";
  private static final long STREAM = 0x72616e6b;

  /** No more than the effective draws of a converged fit, so that they are nearly independent. */
  private static final int DRAWS = 100;

  private static final double FALSE_ALARMS = 0.01;
  private static final int MOST_ROWS = 40;
  private static final int MOST_PANELS = 20;

  private final StudyFolder work;
  private final Model model;
  private final Model simulating;
  private final Map<String, List<Double>> ranks = new LinkedHashMap<>();

  Calibration(StudyFolder work, Model model, Model simulating) {
    this.work = work;
    this.model = model;
    this.simulating = simulating;
  }

  Finding run(List<String> names, List<DataSimulator.Replicate> replicates, List<Run> runs) {
    List<List<Object>> rows = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      if (runs.get(r).status() == Status.CONVERGED) {
        int number = r + 1;
        rank(names, replicates.get(r), Run.open(runs.get(r).folder(), model), Rng.of(r, STREAM))
            .forEach(
                (name, rank) -> {
                  ranks.computeIfAbsent(name, key -> new ArrayList<>()).add(rank);
                  rows.add(List.of(number, name, rank));
                });
      }
    }
    work.csv("ranks.csv", "replicate,variable,rank", rows);
    return summarise();
  }

  /** Each truth's place among the draws, from 0 to 1. */
  private Map<String, Double> rank(
      List<String> names, DataSimulator.Replicate replicate, Run run, Rng random) {
    Graph graph = model.graph().withObservedValues(replicate.data());
    Map<String, Expr> followed = new LinkedHashMap<>();
    graph.reported().stream()
        .filter(one -> names.contains(one.name()))
        .forEach(one -> followed.put(one.name(), one.expr()));
    Map<String, Double> truth = new HashMap<>(replicate.truth());
    Map<String, Double> byName = new HashMap<>();
    simulating
        .graph()
        .variables()
        .forEach(variable -> byName.put(variable.name(), replicate.point()[variable.index()]));
    double[] point =
        graph.variables().stream()
            .mapToDouble(variable -> byName.getOrDefault(variable.name(), Double.NaN))
            .toArray();
    Expr likelihood = graph.logLikelihood();
    double atTruth = Evaluator.of(graph, likelihood).value(point);
    if (!Double.isNaN(atTruth)) {
      followed.put(LIKELIHOOD, likelihood);
      truth.put(LIKELIHOOD, atTruth);
    }
    Iterator<double[]> draws =
        Arrays.asList(run.evaluate(List.copyOf(followed.values()), DRAWS)).iterator();
    Map<String, Double> places = new LinkedHashMap<>();
    for (String name : followed.keySet()) {
      double[] own = draws.next();
      double value = truth.getOrDefault(name, Double.NaN);
      long below = DoubleStream.of(own).filter(x -> x < value).count();
      long tied = DoubleStream.of(own).filter(x -> x == value).count();
      places.put(
          name, (below + random.nextDouble(Double.MIN_NORMAL, 1) * (tied + 1)) / (own.length + 1));
    }
    return places;
  }

  private Finding summarise() {
    List<String> names = new ArrayList<>(ranks.keySet());
    List<double[]> tests = ranks.values().stream().map(Calibration::test).toList();
    double[] adjusted =
        StatisticalTests.holm(tests.stream().mapToDouble(test -> test[2]).toArray());
    ResultTable.Builder table =
        ResultTable.titled("Calibration", "Variable", "Mean", "Spread", "Adjusted p", "Fits")
            .caption(
                "The ranks as normal scores, which should have a mean of 0 and a spread of 1. A positive mean shows estimates"
                    + " that are too low, and a spread above 1 intervals that are too narrow. The worst come first.");
    Figure.Builder figure =
        Figure.titled("Ranks of the truth among the draws")
            .caption("Each histogram should be flat: a bar leaves the band 1 time in 100.")
            .x(Scale.linear("Rank").range(0, 1))
            .y(Scale.linear("Replicates").including(0));
    List<List<Object>> rows = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    for (int i :
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> tests.get(k)[2]))
            .toList()) {
      List<Double> own = ranks.getOrDefault(names.get(i), List.of());
      List<Object> row =
          List.of(names.get(i), tests.get(i)[0], tests.get(i)[1], adjusted[i], own.size());
      rows.add(row);
      if (adjusted[i] < FALSE_ALARMS) {
        failed.add(names.get(i));
      }
      if (rows.size() <= MOST_ROWS) {
        table.row(row.toArray()).flagIf(adjusted[i] < FALSE_ALARMS);
      }
      if (rows.size() <= MOST_PANELS) {
        figure.panel(names.get(i), histogram(own));
      }
    }
    work.csv("calibration.csv", "variable,mean,spread,p,fits", rows);
    work.exhibits.addAll(List.of(table.build(), figure.build()));
    String fits = Numbers.count(ranks.getOrDefault(names.get(0), List.of()).size(), "fit");
    return failed.isEmpty()
        ? Finding.pass(
            "Calibration passes: over "
                + fits
                + ", no variable's ranks depart from uniform at the 1% level.")
        : Finding.failure(
            "Calibration fails for "
                + String.join(", ", failed)
                + ": over "
                + fits
                + ", the truth does not fall where the posteriors say.");
  }

  /** The mean and spread of the normal scores, and the p-value that covers a test of each. */
  private static double[] test(List<Double> places) {
    Distribution standard = normal(0, 1);
    int n = places.size();
    double[] scores =
        places.stream().mapToDouble(place -> standard.quantile(place, 0, 1)).toArray();
    double mean = DoubleStream.of(scores).sum() / n;
    double squares = DoubleStream.of(scores).map(z -> z * z).sum();
    double ofMean = 2 * standard.cdf(-Math.abs(mean) * Math.sqrt(n), 0, 1);
    double below = gamma(n / 2.0, 0.5).cdf(squares, n / 2.0, 0.5);
    double ofSpread = 2 * Math.min(below, 1 - below);
    return new double[] {mean, Math.sqrt(squares / n), Math.min(1, 2 * Math.min(ofMean, ofSpread))};
  }

  private static List<Mark> histogram(List<Double> places) {
    int bins = Math.max(4, Math.min(20, places.size() / 10));
    double[] counts = new double[bins];
    places.forEach(place -> counts[Math.min(bins - 1, (int) (place * bins))]++);
    Distribution count = Distributions.binomial(Expr.of(places.size()), Expr.of(1.0 / bins));
    double[] inputs = count.constantInputs();
    return List.of(
        Mark.region(0, count.quantile(0.005, inputs), 1, count.quantile(0.995, inputs))
            .tone(Tone.MUTED),
        Mark.bars(
            IntStream.range(0, bins).mapToDouble(bin -> (bin + 0.5) / bins).toArray(), counts));
  }
}
