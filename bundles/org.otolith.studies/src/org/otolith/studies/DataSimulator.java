package org.otolith.studies;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Finding;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.run.Run;
import org.otolith.graph.Distribution;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Observation;
import org.otolith.graph.Predictive;
import org.otolith.graph.Rng;
import org.otolith.graph.Simulator;
import org.otolith.graph.Variable;

/** Simulates true values and data from a model. */
final class DataSimulator {
  private static final long STREAM = 0x73696d;
  private static final int ATTEMPTS = 200;
  private static final int POOL = 1000;

  /** Past this, a count is no longer an exact whole number. */
  private static final double MOST_COUNT = 1e15;

  final Model model;
  final Optional<Run> fitted;

  private final Simulator simulator;
  private final Predictive predictive;
  private final Evaluator reported;
  private final List<double[]> pool = new ArrayList<>();
  private final long seed;
  private int rejected;

  /**
   * A point of the simulating graph, its reported values by name, and a value for each observation.
   */
  record Replicate(double[] point, Map<String, Double> truth, double[] data) {}

  DataSimulator(StudyFolder work, Subject subject, Model fitting, Simulation simulation) {
    FitRequest request = subject.request();
    for (String override : simulation.overrides()) {
      request = request.withOverride(override);
    }
    model = simulation.overrides().isEmpty() ? fitting : request.model();
    for (ObservationSet set : model.observationSets()) {
      if (set.whyUnsimulable().isPresent()) {
        throw new InputException(
            "new data cannot be simulated from this model, because " + set.whyUnsimulable().get());
      }
    }
    Graph graph = model.graph();
    seed = subject.seed(fitting);
    Predicate<Variable> drawn;
    if (simulation.truth() == Simulation.Truth.PRIOR) {
      fitted = Optional.empty();
      drawn = variable -> true;
      pool.add(new double[graph.size()]);
    } else {
      Run run = work.fitted(subject);
      fitted = Optional.of(run);
      pool.addAll(run.draws().points(graph, POOL));
      Set<Expr> firstStates = new HashSet<>();
      model.parameters().forEach(parameter -> firstStates.addAll(parameter.values()));
      boolean fresh = simulation.truth() == Simulation.Truth.PARAMETERS;
      drawn =
          variable ->
              !run.draws().has(variable.name())
                  || fresh
                      && variable.role() == Variable.Role.STATE
                      && !firstStates.contains(variable)
                      && !variable.distribution().isFlat();
    }
    requireProper(graph, drawn);
    simulator = Simulator.of(graph, drawn);
    predictive = Predictive.of(graph, graph.observations());
    reported = Evaluator.reported(graph);
  }

  private static void requireProper(Graph graph, Predicate<Variable> drawn) {
    if (!graph.factors().isEmpty()) {
      throw new InputException(
          "the likelihood term "
              + graph.factors().get(0).name()
              + " is not the density of an observation, so it cannot be simulated");
    }
    List<String> flat =
        graph.variables().stream()
            .filter(variable -> variable.distribution().isFlat() && drawn.test(variable))
            .map(variable -> variable.name().replaceFirst("\\[.*", ""))
            .distinct()
            .toList();
    if (!flat.isEmpty()) {
      throw new InputException(
          "nothing can be drawn from the flat prior of "
              + String.join(", ", flat)
              + "; give it a proper one under `priors`, or simulate from a run");
    }
  }

  /** The same number always gives the same replicate. */
  Replicate get(int number) {
    Graph graph = model.graph();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Rng random = Rng.of(seed, STREAM, number, attempt);
      double[] point =
          pool.get((int) Long.remainderUnsigned(random.nextLong(), pool.size())).clone();
      simulator.draw(point, random);
      predictive.moveTo(point);
      double[] data = predictive.sample(random);
      if (graph.observations().stream().allMatch(one -> isUsable(one, data[one.index()]))) {
        double[] values = reported.evaluate(point);
        Map<String, Double> truth = new LinkedHashMap<>();
        IntStream.range(0, values.length)
            .forEach(i -> truth.put(graph.reported().get(i).name(), values[i]));
        return new Replicate(point, truth, data);
      }
      rejected++;
    }
    throw new InputException(
        "in "
            + ATTEMPTS
            + " tries the simulated population always died out or exploded; narrow the priors, or simulate from a run");
  }

  /** The test is on the data alone, so it leaves every posterior, and so calibration, as it is. */
  private static boolean isUsable(Observation observation, double value) {
    Distribution distribution = observation.distribution();
    return distribution.family().isDiscrete()
        ? Math.abs(value) < MOST_COUNT
        : Double.isFinite(value) && !distribution.lower().is(value);
  }

  void reportRejections(StudyFolder work) {
    if (rejected > 0) {
      work.findings.add(
          Finding.note(
              Numbers.count(rejected, "simulation")
                  + " gave data too extreme to hold as numbers, and had to be drawn again."));
    }
  }
}
