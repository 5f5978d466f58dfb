package org.otolith.likelihood;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.model.Model;
import org.otolith.core.sampler.Estimate;
import org.otolith.core.sampler.Optimum;
import org.otolith.core.sampler.SamplerContext;
import org.otolith.core.sampler.Uncertainty;
import org.otolith.gaussian.internal.RowScale;
import org.otolith.graph.Evaluator;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.likelihood.MultiStart.Outcome;
import org.otolith.marginal.StateIntegral;
import org.otolith.marginal.laplace.LaplaceMarginalisation;

/** Fits a graph by maximum likelihood, with its states integrated out. */
public final class MaximumLikelihood {
  /**
   * The choices for one fit.
   *
   * @param starts the number of scattered starts, if the user chose one
   * @param conditional whether the states' errors take the parameters as known
   * @param seed decides the draws, and nothing else
   * @param earlier the best point of a fit to nearly the same data, with NaN where it lacks one
   * @param cancelled whether to stop
   * @param warn takes each warning
   */
  public record Options(
      OptionalInt starts,
      boolean conditional,
      long seed,
      Optional<double[]> earlier,
      BooleanSupplier cancelled,
      Consumer<String> warn) {

    /** The choices of a sampler that has the keys {@code starts} and {@code conditional-errors}. */
    public static Options of(SamplerContext context) {
      return new Options(
          context.settings().optionalInteger("starts"),
          context.settings().flag("conditional-errors"),
          context.seed(),
          context.warmStarts().stream().findFirst(),
          context::cancelled,
          context::warn);
    }
  }

  /** A step of the Kalman filter takes about this many operations for each node of the graph. */
  private static final double FILTER_OPERATIONS = 20;

  private static final String USE_FILTER = "use-filter";

  private final Graph graph;
  private final StateIntegral model;
  private final Location location;
  private final boolean strict;
  private final ToDoubleFunction<double[]> penalty;

  /**
   * Prepares a fit.
   *
   * @param strict whether parameters that the data leave open fail the fit
   * @param penalty the part of the graph's factors that is no likelihood, at a point
   */
  MaximumLikelihood(
      Graph graph,
      StateIntegral model,
      Location location,
      boolean strict,
      ToDoubleFunction<double[]> penalty) {
    this.graph = graph;
    this.model = model;
    this.location = location;
    this.strict = strict;
    this.penalty = penalty;
  }

  /**
   * By the Kalman filter.
   *
   * @throws InputException if the model does not suit it
   */
  public static MaximumLikelihood byFilter(Model model) {
    return of(model, false, StateIntegrals::byFilter);
  }

  /**
   * By the Laplace approximation, which the Kalman filter may compute where it is exact.
   *
   * @throws InputException if the model does not suit it
   */
  public static MaximumLikelihood byLaplace(Model model) {
    boolean mayFilter = model.sampler().flag(USE_FILTER);
    return of(
        model, true, (graph, location) -> StateIntegrals.byLaplace(graph, mayFilter, location));
  }

  /** By the method whose keys the model's sampler has. */
  static MaximumLikelihood asFitted(Model model) {
    return model.sampler().declares(USE_FILTER) ? byLaplace(model) : byFilter(model);
  }

  private static MaximumLikelihood of(
      Model model, boolean strict, BiFunction<Graph, Location, StateIntegral> integral) {
    UnknownRoles roles = new UnknownRoles(model);
    Graph graph = roles.graph();
    Location location = model.specification().settings().location("process");
    Evaluator penalties =
        Evaluator.of(model.graph(), roles.penalties().stream().map(Named::expr).toList());
    return new MaximumLikelihood(
        graph, integral.apply(graph, location), location, strict, penalties::value);
  }

  /** Fits the model. */
  public Estimate fit(Options options) {
    SpreadParameters spreads = new SpreadParameters(graph, model);
    List<Outcome> outcomes = new ArrayList<>();
    Maximum maximum = maximise(spreads, options, outcomes::add);
    List<ObservedInformation> parts = maximum.parts();
    double[] estimates = maximum.marginalPoint(ObservedInformation::position);

    Optional<LaplaceAtMaximum> laplace =
        asLaplace()
            .flatMap(
                found ->
                    found
                        .statesAt(estimates)
                        .map(states -> new LaplaceAtMaximum(maximum, found, states)));
    ApproximateDraws draws = new ApproximateDraws(maximum, laplace, options.seed());
    EstimateTable table = new EstimateTable(maximum, draws, options.conditional());
    double[] point = draws.centre(estimates);
    MaximumNotes notes = new MaximumNotes();
    notes.onBounds(maximum);
    notes.onFlatness(
        table.undeterminedParameters(),
        table.undeterminedStates(),
        strict && !parts.stream().allMatch(ObservedInformation::isFlatOnlyAtBounds));
    notes.onSearch(maximum, outcomes);
    notes.onHeld(draws.held());
    asLaplace().ifPresent(found -> notes.onStiffening(found.stiffened()));
    laplace.ifPresent(found -> ApproximationCheck.review(graph, found, notes));
    notes.warnings.forEach(options.warn());
    double objective =
        IntStream.range(0, parts.size())
            .mapToDouble(k -> Math.min(parts.get(k).value(), outcomes.get(k).value()))
            .sum();
    return new Estimate(
        table.rows(),
        optimum(parts, outcomes, -objective - penalty.applyAsDouble(point)),
        notes.notes,
        notes.failures,
        point,
        draws,
        List.copyOf(notes.advice),
        details(parts, laplace));
  }

  /** The uncertainty about the best point of an earlier fit; empty if it has no likelihood. */
  public Optional<Uncertainty> about(double[] best, long seed) {
    if (asLaplace().isEmpty()) {
      return StoredMaximum.at(graph, model, best, seed);
    }
    // Only a search finds again which states were stiffened at a fold.
    Options again =
        new Options(OptionalInt.of(1), false, seed, Optional.of(best), () -> false, unused -> {});
    return Optional.of(
        new StoredMaximum(maximise(new SpreadParameters(graph, model), again, unused -> {}), seed));
  }

  /** Finds the maximum of each block, and tells how each search went. */
  Maximum maximise(SpreadParameters spreads, Options options, Consumer<Outcome> outcomes) {
    List<LikelihoodBlock> blocks = LikelihoodBlock.split(model.marginal());

    List<ObservedInformation> parts = new ArrayList<>();
    double operations =
        asLaplace()
            .map(LaplaceMarginalisation::operations)
            .orElse(
                FILTER_OPERATIONS * (graph.size() + graph.observations().size()) / blocks.size());
    for (LikelihoodBlock block : blocks) {
      BlockSearch.Result result =
          new BlockSearch(
                  model,
                  spreads,
                  block,
                  operations,
                  options,
                  start -> new InputException(location, NoLikelihood.explain(graph, model, start)))
              .run();
      outcomes.accept(result.outcome());
      parts.add(result.information());
    }
    Maximum maximum = new Maximum(graph, model, parts);
    asLaplace()
        .ifPresent(
            found -> found.suitDrawsAt(maximum.marginalPoint(ObservedInformation::position)));
    return maximum;
  }

  Graph graph() {
    return graph;
  }

  StateIntegral integral() {
    return model;
  }

  private Optional<LaplaceMarginalisation> asLaplace() {
    return model instanceof LaplaceMarginalisation laplace
        ? Optional.of(laplace)
        : Optional.empty();
  }

  private Map<String, Object> details(
      List<ObservedInformation> parts, Optional<LaplaceAtMaximum> laplace) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put(
        "largest_gradient",
        parts.stream().mapToDouble(ObservedInformation::largestGradient).max().orElse(0));
    details.put("integrated_states", model.integrated().size());
    details.put(
        "integrated_by", asLaplace().isPresent() ? "Laplace approximation" : "Kalman filter");
    laplace.ifPresent(
        found ->
            details.put(
                "largest_bias_in_standard_errors",
                found.biases().stream()
                    .findFirst()
                    .map(bias -> Math.abs(bias.size()))
                    .orElse(0.0)));
    return details;
  }

  /** Where blocks differ in how often their maximum was reached, the least sure one is reported. */
  private Optimum optimum(
      List<ObservedInformation> parts, List<Outcome> outcomes, double logLikelihood) {
    int parameters = 0;
    for (ObservedInformation part : parts) {
      NegativeLogLikelihood likelihood = part.likelihood();
      parameters +=
          (int)
              IntStream.range(0, likelihood.size())
                  .filter(i -> RowScale.rowOf(likelihood.parameter(i)) == 0)
                  .count();
    }
    int diffuse =
        (int) model.integrated().stream().filter(state -> state.distribution().isFlat()).count();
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
}
