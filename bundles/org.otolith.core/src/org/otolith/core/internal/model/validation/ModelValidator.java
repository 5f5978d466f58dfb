package org.otolith.core.internal.model.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Quantities;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Distribution;
import org.otolith.graph.Graph;
import org.otolith.graph.Variable;

/** Finds the faults that show only in a model's whole graph. */
public final class ModelValidator {
  /** A start this far into a tail of its prior is more likely in other units than bad luck. */
  private static final double FAR_TAIL = 0.005;

  /** A prior whose outermost density is at least this share of that further in has no tail. */
  private static final double LEVEL_DENSITY = 0.95;

  private final BuildContext context;
  private final GraphDraft draft;
  private final Quantities quantities;

  public ModelValidator(BuildContext context, GraphDraft draft, Quantities quantities) {
    this.context = context;
    this.draft = draft;
    this.quantities = quantities;
  }

  /** Adds what is wrong or doubtful about the graph to the model's problems. */
  public void validate(Graph graph) {
    checkArguments(graph);
    checkScale(graph);
    if (graph.observations().isEmpty() && graph.factors().isEmpty()) {
      context
          .problems()
          .warning(
              context.settings().location("observations"),
              "the model has no observations, so a fit would only repeat its priors");
    }
  }

  /** A fixed value can leave a distribution without meaning, as a standard deviation of 0 does. */
  private void checkArguments(Graph graph) {
    Map<String, String> firstWith = new LinkedHashMap<>();
    graph
        .variables()
        .forEach(
            v -> v.distribution().problem().ifPresent(why -> firstWith.putIfAbsent(why, v.name())));
    // Exact observations are for the sampler to accept or refuse.
    graph.observations().stream()
        .filter(o -> !isExact(o.distribution()))
        .forEach(
            o -> o.distribution().problem().ifPresent(why -> firstWith.putIfAbsent(why, o.name())));
    firstWith.forEach(
        (why, name) ->
            context
                .problems()
                .error(
                    context.settings().location("priors"),
                    "the distribution of "
                        + name
                        + " is impossible: "
                        + why
                        + "; look at the fixed values"));
  }

  private static boolean isExact(Distribution noise) {
    return (noise.isNormal() || noise.isLognormal()) && noise.argument(1).is(0);
  }

  /** Starts come from the data, so starts far out in their priors show a clash of scales. */
  private void checkScale(Graph graph) {
    Map<String, List<Double>> places = new LinkedHashMap<>();
    for (Variable variable : graph.variables()) {
      Distribution prior = variable.distribution();
      if (prior.isConstant() && !prior.isFlat() && draft.isStartedFromData(variable)) {
        places
            .computeIfAbsent(variable.name().replaceFirst("\\[.*", ""), name -> new ArrayList<>())
            .add(placeInPrior(prior, graph.start(variable)));
      }
    }
    places.forEach(
        (name, shares) -> {
          double median = shares.stream().sorted().toList().get(shares.size() / 2);
          if (median < FAR_TAIL || median > 1 - FAR_TAIL) {
            context
                .problems()
                .warning(
                    context.settings().location("observations"),
                    "the data put "
                        + describe(name)
                        + " far "
                        + (median < FAR_TAIL ? "below" : "above")
                        + " what its prior expects; check the units of the tables (tonnes for thousands?), or change the prior");
          }
        });
  }

  /**
   * The prior's share below a start; or a half, near a bound at which the prior has no tail. A
   * small standard deviation is as likely as any other under uniform(0, 10).
   */
  private static double placeInPrior(Distribution prior, double start) {
    double[] inputs = prior.constantInputs();
    double share = prior.cdf(start, inputs);
    boolean low = share > 0 && share < FAR_TAIL;
    if (!low && !(share < 1 && share > 1 - FAR_TAIL)) {
      return share;
    }
    DoubleUnaryOperator inward = tail -> prior.quantile(low ? tail : 1 - tail, inputs);
    double outerHalf = inward.applyAsDouble(FAR_TAIL / 2) - inward.applyAsDouble(FAR_TAIL * 1e-6);
    double innerHalf = inward.applyAsDouble(FAR_TAIL) - inward.applyAsDouble(FAR_TAIL / 2);
    return innerHalf / outerHalf > LEVEL_DENSITY ? 0.5 : share;
  }

  private String describe(String name) {
    String title = quantities.find(name).map(Quantity::title).orElse("");
    return "`" + name + "`" + (title.isEmpty() ? "" : " (" + title + ")");
  }
}
