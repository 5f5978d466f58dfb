package org.otolith.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.graph.Distribution;
import org.otolith.graph.Graph;
import org.otolith.graph.Named;
import org.otolith.graph.Variable;
import org.otolith.spec.Settings;

/** The last step of assembly: checks the model as a whole, and makes its graph. */
final class Closing {
  private static final double FAR_TAIL = 0.005;

  private final Assembly assembly;

  Closing(Assembly assembly) {
    this.assembly = assembly;
  }

  void close() {
    assembly.settings.children("covariates").forEach(item -> assembly.attempt(() -> settle(item)));
    assembly.covariates.values().forEach(Covariate::reportGaps);
    assembly.priors.reportUnused(assembly.parameters());
    assembly.years.reportUnused();
    assembly
        .tables
        .values()
        .forEach(table -> assembly.attempt(() -> Positions.check(table, assembly.problems)));
    assembly.problems.throwIfErrors();
    report();
    Starts.matchCatchabilities(assembly);
    Graph graph = assembly.builder.build();
    checkArguments(graph);
    checkScale(graph);
    if (graph.observations().isEmpty() && graph.factors().isEmpty()) {
      assembly.problems.warning(
          assembly.settings.location("observations"),
          "the model has no observations, so a fit would only repeat its priors");
    }
    assembly.close(withOptions(graph));
  }

  private void settle(Settings item) {
    String name = item.text("name");
    String affects = item.optionalText("affects").orElse("");
    if (assembly.covariates.containsKey(name)) {
      return;
    }
    if (affects.isEmpty()) {
      assembly.add(Covariate.compared(assembly, item));
    } else if (Names.same(affects, Catchability.RATE)) {
      if (assembly.sets.containsKey(item.optionalText("of").orElse(""))) {
        return; // A peel has left those observations empty.
      }
      throw new InputException(
          item.location("of"),
          "there are no observations "
              + Names.quote(item.optionalText("of").orElse(""))
              + Messages.choices(item.optionalText("of").orElse(""), assembly.sets.keySet()));
    } else {
      List<String> rates = new ArrayList<>(assembly.rates.keySet());
      rates.add(Catchability.RATE);
      throw new InputException(
          item.location("affects"),
          "the model has no rate " + Names.quote(affects) + Messages.choices(affects, rates));
    }
  }

  private void report() {
    Set<String> own =
        assembly.builder.build().reported().stream().map(Named::name).collect(Collectors.toSet());
    for (Parameter parameter : assembly.parameters()) {
      for (Prior prior : parameter.priors()) {
        if (parameter.isReported() && !prior.isFixed() && !own.contains(prior.name())) {
          assembly.builder.report(prior.name(), prior.value());
        }
      }
    }
    for (Quantity quantity : assembly.quantities.values()) {
      if (quantity.isReported() && !(quantity instanceof Parameter)) {
        for (int[] at : quantity.positions()) {
          if (!quantity.get(at).isConstant() && !own.contains(quantity.name(at))) {
            assembly.builder.report(quantity.name(at), quantity.get(at));
          }
        }
      }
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
            assembly.problems.error(
                assembly.settings.location("priors"),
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
      if (prior.isConstant() && !prior.isFlat() && assembly.startedByData.contains(variable)) {
        places
            .computeIfAbsent(variable.name().replaceFirst("\\[.*", ""), name -> new ArrayList<>())
            .add(prior.cdf(graph.start(variable), prior.constantInputs()));
      }
    }
    places.forEach(
        (name, shares) -> {
          double median = shares.stream().sorted().toList().get(shares.size() / 2);
          if (median < FAR_TAIL || median > 1 - FAR_TAIL) {
            assembly.problems.warning(
                assembly.settings.location("observations"),
                "the data put "
                    + describe(name)
                    + " far "
                    + (median < FAR_TAIL ? "below" : "above")
                    + " what its prior expects; check the units of the tables (tonnes for thousands?), or change the prior");
          }
        });
  }

  private String describe(String name) {
    Quantity known = assembly.quantities.get(name);
    return "`"
        + name
        + "`"
        + (known == null || known.title().isEmpty() ? "" : " (" + known.title() + ")");
  }

  private Graph withOptions(Graph graph) {
    BuildOptions options = assembly.options;
    int count = graph.observations().size();
    List<Double> values = options.observedValues();
    if (!values.isEmpty() && values.size() != count
        || options.heldOut().stream().anyMatch(index -> index < 0 || index >= count)) {
      throw new InputException("the model's observations are no longer those that the study chose");
    }
    Graph changed =
        values.isEmpty()
            ? graph
            : graph.withObservedValues(values.stream().mapToDouble(Double::doubleValue).toArray());
    Set<Integer> heldOut = Set.copyOf(options.heldOut());
    return heldOut.isEmpty() ? changed : changed.holdingOut(one -> heldOut.contains(one.index()));
  }
}
