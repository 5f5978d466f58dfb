package org.otolith.diagnostics.internal.residuals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.RunFigures.Trajectory;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.ObservationSeries;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.graph.Observation;
import org.otolith.graph.Predictive;
import org.otolith.graph.Rng;
import org.otolith.graph.Variable;

/**
 * The residuals of the states from their own equations. Flexible states can absorb a fault, which
 * then shows here and not in the observations. One-step-ahead residuals already cover both.
 */
public final class ProcessResiduals implements Diagnostic {

  private static final long STREAM = 0x5EED_0003L;

  @Override
  public Section section() {
    return Section.FIT;
  }

  @Override
  public int order() {
    return 30;
  }

  @Override
  public boolean appliesTo(Run run) {
    return run.model().years().isPresent()
        && run.model().quantities().stream().anyMatch(Quantity::isState)
        && LinearGaussian.find(run.model().graph()).isEmpty();
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    Map<String, Variable> states = states(model);
    List<Variable> used = new ArrayList<>();
    List<double[]> realisations = new ArrayList<>();
    List<ResidualSet> sets = new ArrayList<>();
    for (Quantity quantity : model.quantities()) {
      List<ObservationSeries> groups =
          quantity.isState() ? groups(model, quantity, states, used) : List.of();
      if (!groups.isEmpty()) {
        sets.add(
            new ResidualSet(quantity.title(), groups, true, RunFigures.time(model), realisations));
      }
    }
    realisations.addAll(residuals(run, used));
    ResidualTests tests = new ResidualTests(sets);
    if (tests.isEmpty()) {
      return List.of();
    }
    List<Exhibit> exhibits =
        new ArrayList<>(
            tests.findings(
                "The process errors", "Look for a single event, and give it a covariate."));
    exhibits.addAll(
        ResidualFigures.overTime(
            "Process errors",
            sets,
            DrawnResiduals.ofStates(run, used).draws(),
            "Each state against its own equation, in standard deviations."));
    exhibits.add(ResidualFigures.qq("QQ plots of the process errors", sets, false));
    exhibits.add(
        tests.table(
            "Tests of the process errors",
            "Each state against its own equation. Each test is made at "
                + realisations.size()
                + " single draws, and the median is given."));
    return exhibits;
  }

  /** The states that the data inform, less first states, whose priors are meant to be vague. */
  private static Map<String, Variable> states(Model model) {
    BitSet informed = model.graph().informed();
    Map<String, Variable> states = new HashMap<>();
    for (Variable variable : model.graph().variables()) {
      if (variable.role() == Variable.Role.STATE
          && informed.get(variable.index())
          && !variable.distribution().isFlat()
          && !variable.distribution().isConstant()) {
        states.put(variable.name(), variable);
      }
    }
    return states;
  }

  private static List<ObservationSeries> groups(
      Model model, Quantity quantity, Map<String, Variable> states, List<Variable> used) {
    List<ObservationSeries> groups = new ArrayList<>();
    for (Trajectory trajectory : RunFigures.trajectories(model, quantity)) {
      SortedMap<Integer, List<Integer>> byYear = new TreeMap<>();
      for (int t = 0; t < trajectory.years().length; t++) {
        String name = quantity.name(trajectory.cells().get(t));
        Variable state = states.get(states.containsKey(name) ? name : "log_" + name);
        if (state != null) {
          byYear.put((int) trajectory.years()[t], List.of(used.size()));
          used.add(state);
        }
      }
      if (!byYear.isEmpty()) {
        groups.add(ObservationSeries.of(trajectory.label(), byYear));
      }
    }
    return groups;
  }

  private static List<double[]> residuals(Run run, List<Variable> states) {
    List<Observation> asObserved = new ArrayList<>();
    for (Variable state : states) {
      asObserved.add(
          new Observation(asObserved.size(), state.name(), 0, state.distribution(), false));
    }
    Predictive predictive = Predictive.of(run.model().graph(), asObserved);
    Rng random = Rng.of(run.info().recipe().seed(), STREAM);
    List<double[]> realisations = new ArrayList<>();
    for (double[] point : ResidualPoints.of(run, QuantileResiduals.draws(states.size()))) {
      predictive.moveTo(point);
      double[] residuals = new double[states.size()];
      for (int i = 0; i < residuals.length; i++) {
        Variable state = states.get(i);
        boolean discrete = state.distribution().family().isDiscrete();
        residuals[i] = QuantileResiduals.of(predictive, i, point[state.index()], discrete, random);
      }
      realisations.add(residuals);
    }
    return realisations;
  }
}
