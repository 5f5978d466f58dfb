package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Optimum;
import org.otolith.gaussian.LinearGaussian;
import org.otolith.gaussian.Moments;
import org.otolith.gaussian.NotLinearGaussianException;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;
import org.otolith.graph.internal.rewrite.ExprWalk;
import org.otolith.likelihood.MultiStart.Outcome;

/** Fits a graph by maximum likelihood, with its states integrated out by the Kalman filter. */
public final class MaximumLikelihood {
  private static final int FEWEST_STARTS = 5;
  private static final int MOST_STARTS = 10;

  private final Graph graph;
  private final Location location;
  private final LinearGaussian model;

  /**
   * Finds the model's structure.
   *
   * @param location where to point if the model does not suit the method
   * @throws InputException if it does not
   */
  public MaximumLikelihood(Graph graph, Location location) {
    this.graph = graph;
    this.location = location;
    try {
      model = LinearGaussian.of(graph);
    } catch (NotLinearGaussianException e) {
      throw unsuitable(String.valueOf(e.getMessage()));
    }
    model.kept().forEach(this::requireParameter);
  }

  private void requireParameter(Variable variable) {
    var distribution = variable.distribution();
    if (variable.role() == Variable.Role.STATE) {
      String family =
          (distribution.isTruncated() ? "truncated " : "") + distribution.family().name();
      throw unsuitable("the state " + variable.name() + " is " + family + ", not normal");
    }
    if (distribution.family().isDiscrete()
        || !distribution.lower().isConstant()
        || !distribution.upper().isConstant()) {
      throw error(
          "the kalman sampler needs continuous parameters with fixed bounds, and "
              + variable.name()
              + " is not one; use --sampler nuts");
    }
  }

  private InputException unsuitable(String obstacle) {
    return error(
        "the kalman sampler needs states that are linear and Gaussian, but "
            + obstacle
            + "; use --sampler nuts");
  }

  private InputException error(String message) {
    return new InputException(location, message);
  }

  /**
   * Fits the model.
   *
   * @param conditional whether the states' errors take the parameters as known
   */
  public Estimate fit(
      OptionalInt starts, boolean conditional, long seed, BooleanSupplier cancelled) {
    BitSet errors = observationErrors();
    List<Outcome> outcomes = new ArrayList<>();
    List<ObservedInformation> parts = new ArrayList<>();
    for (LikelihoodBlock part : LikelihoodBlock.split(model.marginal())) {
      ParameterScaling scaling = new ParameterScaling(model.marginal(), part);
      NegativeLogLikelihood likelihood = scaling.likelihood();
      MultiStart search =
          new MultiStart(
              likelihood,
              scaling.start(),
              v -> errors.get(model.kept().get(v.index()).index()),
              cancelled);
      Outcome outcome = search.run(starts.orElse(FEWEST_STARTS), starts.orElse(MOST_STARTS));
      if (!Double.isFinite(outcome.value())) {
        throw impossible();
      }
      outcomes.add(outcome);
      parts.add(new ObservedInformation(likelihood, outcome.position()));
    }
    Maximum maximum = new Maximum(graph, model, parts);
    ApproximateDraws draws = new ApproximateDraws(maximum, seed);
    EstimateTable summary = new EstimateTable(maximum, draws, conditional);
    return new Estimate(
        summary.rows(),
        optimum(parts, outcomes),
        MaximumNotes.notes(maximum, outcomes, summary.undetermined()),
        MaximumNotes.failures(maximum, outcomes),
        draws.centre(ObservedInformation::position),
        draws);
  }

  /** The variables on which the observations' spreads depend. */
  private BitSet observationErrors() {
    List<Expr> spreads =
        graph.observations().stream()
            .filter(o -> o.distribution().isNormal() || o.distribution().isLognormal())
            .map(o -> o.distribution().argument(1))
            .toList();
    return ExprWalk.variablesIn(spreads);
  }

  private List<Variable> diffuseStates() {
    return model.states().stream().filter(state -> state.distribution().isFlat()).toList();
  }

  /** Where parts differ in how often their maximum was reached, the least sure one is reported. */
  private Optimum optimum(List<ObservedInformation> parts, List<Outcome> outcomes) {
    double logLikelihood = -outcomes.stream().mapToDouble(Outcome::value).sum();
    int parameters = 0;
    for (ObservedInformation part : parts) {
      NegativeLogLikelihood likelihood = part.likelihood();
      parameters +=
          (int)
              IntStream.range(0, likelihood.size())
                  .filter(i -> RowScale.rowOf(likelihood.parameter(i)) == 0)
                  .count();
    }
    int diffuse = diffuseStates().size();
    int observations = (int) graph.observations().stream().filter(o -> !o.heldOut()).count();
    double k = parameters + diffuse;
    double aic = 2 * k - 2 * logLikelihood;
    double aicc =
        observations > k + 1 ? aic + 2 * k * (k + 1) / (observations - k - 1) : Double.NaN;
    Outcome weakest =
        outcomes.stream()
            .min(Comparator.comparingInt(Outcome::hits))
            .orElse(new Outcome(new double[0], 0, 1, 1, 0));
    return new Optimum(
        logLikelihood,
        parameters,
        diffuse,
        observations,
        aic,
        aicc,
        weakest.starts(),
        weakest.hits());
  }

  private InputException impossible() {
    double[] point =
        graph.variables().stream()
            .mapToDouble(v -> Double.isNaN(graph.start(v)) ? 0.5 : graph.start(v))
            .toArray();
    List<Variable> diffuse = diffuseStates();
    List<Moments> moments = model.smoothed(point, List.<Expr>copyOf(diffuse));
    List<String> unknown =
        IntStream.range(0, diffuse.size())
            .filter(i -> Double.isInfinite(moments.get(i).variance()))
            .mapToObj(i -> diffuse.get(i).name())
            .toList();
    return error(
        unknown.isEmpty()
            ? "the data are impossible under the model at every start that was tried; look for standard deviations fixed at 0, and for bounds under priors"
            : "the data do not determine the diffuse "
                + MaximumNotes.list(unknown)
                + "; add data, or give a normal prior in place of the flat one");
  }
}
