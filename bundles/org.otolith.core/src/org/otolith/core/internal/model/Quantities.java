package org.otolith.core.internal.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Prior;
import org.otolith.core.model.Quantity;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Named;

/** The quantities and parameters of one model, by name and in the order of their declaration. */
public final class Quantities {
  /** Makes the exported types, whose constructors only their own package can call. */
  public interface Factory {
    Quantity quantity(String name, String title, List<Axis> axes);

    Parameter parameter(String name, String title, List<Axis> axes);
  }

  private final BuildContext context;
  private final GraphDraft draft;
  private final Factory factory;
  private final Map<String, Quantity> byName = new LinkedHashMap<>();
  private final Map<Quantity, Quantity> decayRates = new HashMap<>();

  public Quantities(BuildContext context, GraphDraft draft, Factory factory) {
    this.context = context;
    this.draft = draft;
    this.factory = factory;
  }

  public Quantity declareQuantity(String name, String title, List<Axis> axes) {
    return register(factory.quantity(name, title, axes));
  }

  public Parameter declareParameter(String name, String title, List<Axis> axes) {
    return register(factory.parameter(name, title, axes));
  }

  private <T extends Quantity> T register(T quantity) {
    draft.requireOpen();
    if (byName.containsKey(quantity.name())) {
      throw new InputException(
          context.settings().location(),
          "the model has two things named "
              + Names.quote(quantity.name())
              + "; give each covariate its own `name`, and each set of observations its own `symbol`");
    }
    byName.put(quantity.name(), quantity);
    return quantity;
  }

  public Optional<Quantity> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** All of them, the parameters included. */
  public List<Quantity> all() {
    return List.copyOf(byName.values());
  }

  public List<Parameter> parameters() {
    return byName.values().stream()
        .filter(Parameter.class::isInstance)
        .map(Parameter.class::cast)
        .toList();
  }

  public void setDecayRate(Quantity quantity, Quantity rate) {
    decayRates.put(quantity, rate);
  }

  /** The rate Z by which a survey at time t sees exp(-t Z) of a quantity, if it has one. */
  public Optional<Quantity> decayRate(Quantity quantity) {
    return Optional.ofNullable(decayRates.get(quantity));
  }

  /** Has the graph report each value that is not fixed, unless the plug-in has done so itself. */
  public void report() {
    GraphBuilder builder = draft.builder();
    Set<String> own =
        builder.build().reported().stream().map(Named::name).collect(Collectors.toSet());
    for (Parameter parameter : parameters()) {
      for (Prior prior : parameter.priors()) {
        if (parameter.isReported() && !prior.isFixed() && !own.contains(prior.name())) {
          builder.report(prior.name(), prior.value());
        }
      }
    }
    for (Quantity quantity : byName.values()) {
      if (quantity.isReported() && !(quantity instanceof Parameter)) {
        for (int[] at : quantity.positions()) {
          if (!quantity.get(at).isConstant() && !own.contains(quantity.name(at))) {
            builder.report(quantity.name(at), quantity.get(at));
          }
        }
      }
    }
  }
}
