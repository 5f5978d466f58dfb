package org.otolith.studies.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.figure.Finding;
import org.otolith.core.run.Monitor;
import org.otolith.core.sampler.Uncertainty;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.studies.internal.forecast.Projection.Cell;

/** The draws of every cell of a forecast, and what casts doubt on them. */
public final class ForecastDraws {
  /** With so many, chance moves a 5% or 95% quantile by about 0.02 standard deviations. */
  private static final int DRAWS = 10_000;

  /** The most numbers that are held in memory. */
  private static final int MOST_VALUES = 20_000_000;

  /** Enough to know the size of an input's spread. */
  private static final int DRAWS_FOR_SPREAD = 200;

  private static final long STREAM = 0x666f7265;
  private static final int NAMES_SHOWN = 6;
  private static final double ROUNDING = 1e-10;

  private final Projection projection;
  private final List<Cell> cells;
  private final double[][] values;
  private final MissedTargets targets;
  private final StartingYear start;
  private final List<double[]> someInputs = new ArrayList<>();
  private final BitSet undetermined;

  /**
   * Draws the forecast.
   *
   * @throws CancellationException if the monitor asks to stop
   */
  public ForecastDraws(
      FitDraws fit, StartingYear start, Projection projection, long seed, Monitor monitor) {
    this.start = start;
    this.projection = projection;
    cells = projection.cells();
    int wanted = Math.min(DRAWS, MOST_VALUES / cells.size());
    values = new double[cells.size()][fit.count(wanted)];
    targets = new MissedTargets(projection.model(), fit.count(wanted));
    Rng random = Rng.of(seed, STREAM);
    Rng errors = Rng.of(seed, STREAM, 1);
    fit.forEach(
        wanted,
        (fitted, draw) -> {
          if (monitor.cancelled()) {
            throw new CancellationException();
          }
          double[] point = projection.extend(fitted, random);
          start.record(fitted);
          targets.record(point, draw);
          record(projection.inputsAt(point), draw, errors);
        });
    undetermined = alongRidges(fit.flatSteps());
    undetermined.or(dependingOn(fit.unestimated()));
  }

  private void record(double[] inputs, int draw, RandomGenerator errors) {
    if (draw < DRAWS_FOR_SPREAD) {
      someInputs.add(inputs);
    }
    int next = 0;
    for (int i = 0; i < cells.size(); i++) {
      int from = next;
      next += cells.get(i).inputs().size();
      values[i][draw] = cells.get(i).value(Arrays.copyOfRange(inputs, from, next), errors);
    }
  }

  /** The cells that change between points which fit the data equally well. */
  private BitSet alongRidges(List<Uncertainty.FlatStep> steps) {
    BitSet open = new BitSet();
    if (steps.isEmpty()) {
      return open;
    }
    int[] cellOf =
        IntStream.range(0, cells.size())
            .flatMap(i -> cells.get(i).inputs().stream().mapToInt(any -> i))
            .toArray();
    double[] spreads = IntStream.range(0, cellOf.length).mapToDouble(this::spreadOfInput).toArray();
    for (int k = 0; k < steps.size(); k++) {
      Uncertainty.FlatStep step = steps.get(k);
      double[] here = projection.inputsAt(projection.extend(step.from(), Rng.of(k)));
      double[] there = projection.inputsAt(projection.extend(step.to(), Rng.of(k)));
      for (int i = 0; i < here.length; i++) {
        if (Math.abs(there[i] - here[i])
            > step.negligible() * spreads[i] + ROUNDING * Math.abs(here[i])) {
          open.set(cellOf[i]);
        }
      }
    }
    return open;
  }

  private double spreadOfInput(int input) {
    return Math.sqrt(
        StatUtils.variance(
            someInputs.stream().mapToDouble(all -> all[input]).filter(Double::isFinite).toArray()));
  }

  private BitSet dependingOn(Set<String> parameters) {
    List<Variable> variables = projection.model().graph().variables();
    BitSet open = new BitSet();
    for (int i = 0; i < cells.size() && !parameters.isEmpty(); i++) {
      open.set(
          i,
          ExprWalk.ancestorsOf(cells.get(i).inputs()).stream()
              .anyMatch(index -> parameters.contains(variables.get(index).name())));
    }
    return open;
  }

  /**
   * Visits each cell's name and its draws that are numbers. A cell that the data leave open has
   * none.
   */
  public void forEach(BiConsumer<String, double[]> visitor) {
    for (int i = 0; i < cells.size(); i++) {
      visitor.accept(
          cells.get(i).name(),
          undetermined.get(i)
              ? new double[0]
              : DoubleStream.of(values[i]).filter(x -> !Double.isNaN(x)).toArray());
    }
  }

  /** What the user should know before reading the numbers. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (!undetermined.isEmpty()) {
      int others = undetermined.cardinality() - NAMES_SHOWN;
      findings.add(
          Finding.warning(
              "The data do not determine "
                  + undetermined.stream()
                      .limit(NAMES_SHOWN)
                      .mapToObj(i -> cells.get(i).name())
                      .collect(Collectors.joining(", "))
                  + (others > 0 ? " and " + others + " more" : "")
                  + ", which are given as NA. Fix or share the parameters that have no standard error in the fit, or give them priors and use --sampler nuts."));
    }
    start.finding().ifPresent(findings::add);
    findings.addAll(targets.findings());
    long lost =
        IntStream.range(0, cells.size())
            .filter(i -> !undetermined.get(i))
            .mapToLong(i -> DoubleStream.of(values[i]).filter(Double::isNaN).count())
            .max()
            .orElse(0);
    if (lost > 0) {
      findings.add(
          Finding.warning(
              "In "
                  + lost
                  + " of "
                  + values[0].length
                  + " draws the population left the range of numbers, and these are left out from then on."));
    }
    return findings;
  }
}
