package org.otolith.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Observation;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;

/**
 * Whether simulated values fall between their own quantiles as often as the density, integrated
 * numerically, says. It does not use the distribution function, on which simulators often rest.
 */
final class SimulatorCheck {
  private static final int DRAWS = 10_000;
  private static final int BINS = 20;
  private static final double MOST_Z = 4.6;
  private static final int LONGEST_SUM = 2_000;

  private final TypicalPoint point;
  private final Distribution distribution;
  private final double[] draws = new double[DRAWS];

  private SimulatorCheck(TypicalPoint point, Distribution distribution) {
    this.point = point;
    this.distribution = distribution;
    double[] inputs = point.inputs(distribution);
    RandomGenerator random = Rng.of(2);
    Arrays.setAll(draws, i -> distribution.sample(random, inputs));
    Arrays.sort(draws);
  }

  static List<String> faults(TypicalPoint point) {
    Set<String> seen = new HashSet<>();
    return Stream.concat(
            point.graph.observations().stream().map(Observation::distribution),
            point.graph.variables().stream().map(Variable::distribution))
        .filter(each -> !each.isFlat() && seen.add(each.family().name() + each.isTruncated()))
        .flatMap(each -> new SimulatorCheck(point, each).fault().stream())
        .toList();
  }

  private Optional<String> fault() {
    String name = distribution.family().name();
    if (Double.isNaN(draws[DRAWS - 1])) {
      return Optional.of("the simulator of " + name + " gives NaN");
    }
    boolean discrete = distribution.family().isDiscrete();
    for (int bin = 1; bin < BINS - 1; bin++) {
      double from = draws[bin * DRAWS / BINS];
      double to = draws[(bin + 1) * DRAWS / BINS];
      double mass =
          discrete && to - from < LONGEST_SUM ? sum(from, to) : integral(from, to, discrete);
      double share =
          Arrays.stream(draws).filter(x -> x >= from && x <= to).count() / (double) DRAWS;
      double error = Math.sqrt(Math.max(mass * (1 - mass), 1.0 / DRAWS) / DRAWS);
      if (!(Math.abs(share - mass) <= MOST_Z * error)) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the simulator of %s puts %.3f between %.4g and %.4g, but its density puts %.3f",
                name,
                share,
                from,
                to,
                mass));
      }
    }
    return Optional.empty();
  }

  private double sum(double from, double to) {
    return Arrays.stream(densities(DoubleStream.iterate(from, x -> x <= to, x -> x + 1).toArray()))
        .sum();
  }

  /** Over the logarithm where it can be, since a vague prior's bin spans many powers of ten. */
  private double integral(double from, double to, boolean discrete) {
    boolean logs = from > 0;
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(24, 0, 1);
    double width = logs ? Math.log(to / from) : to - from;
    double[] x = new double[rule.getNumberOfPoints()];
    Arrays.setAll(
        x, i -> logs ? from * Math.exp(width * rule.getPoint(i)) : from + width * rule.getPoint(i));
    double[] density = densities(discrete ? Arrays.stream(x).map(Math::rint).toArray() : x);
    double mass = 0;
    for (int i = 0; i < x.length; i++) {
      mass += width * rule.getWeight(i) * density[i] * (logs ? x[i] : 1);
    }
    return mass;
  }

  private double[] densities(double[] at) {
    List<Expr> logs = new ArrayList<>();
    for (double x : at) {
      logs.add(distribution.logDensity(Expr.of(x)));
    }
    return Arrays.stream(Evaluator.of(point.graph, logs).evaluate(point.values))
        .map(Math::exp)
        .toArray();
  }
}
