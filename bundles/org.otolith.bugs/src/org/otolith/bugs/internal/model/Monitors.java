package org.otolith.bugs.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Suggestions;
import org.otolith.bugs.internal.compile.CompiledModel;
import org.otolith.bugs.internal.compile.ScalarNode;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.language.Mistake;
import org.otolith.language.Term.Reference;

/** The nodes that a run reports. */
final class Monitors {
  private static final String DEVIANCE = "deviance";

  private Monitors() {}

  /** Every node that is not a constant. */
  static List<ScalarNode> all(CompiledModel model) {
    return model.arrays().stream()
        .flatMap(array -> model.nodes(array).stream())
        .filter(node -> !node.value().isConstant())
        .toList();
  }

  /** The nodes of a list such as {@code a, b[2], N[1:3,]}, each once. */
  static List<ScalarNode> named(CompiledModel model, String list, Location location) {
    Map<String, ScalarNode> nodes = new LinkedHashMap<>();
    try {
      for (Reference reference : ModelFile.references(list)) {
        find(model, reference).forEach(node -> nodes.putIfAbsent(node.name(), node));
      }
    } catch (Mistake mistake) {
      throw new InputException(location, "cannot monitor that: " + mistake.getMessage(), mistake);
    } catch (InputException e) {
      throw new InputException(
          location,
          "cannot monitor " + Names.quote(list) + ": " + e.problems().get(0).message(),
          e);
    }
    return List.copyOf(nodes.values());
  }

  private static List<ScalarNode> find(CompiledModel model, Reference reference) {
    String name = reference.name();
    if (!model.has(name)) {
      if (DEVIANCE.equals(reference.toString())) {
        return List.of(
            new ScalarNode(name, new int[0], name, model.graph().logLikelihood().times(-2)));
      }
      throw new Mistake(
          "the model has no node "
              + Names.quote(name)
              + Suggestions.didYouMean(name, model.arrays()));
    }
    List<ScalarNode> nodes = model.nodes(reference);
    if (nodes.isEmpty()) {
      throw new Mistake(reference + " is never defined");
    }
    return nodes;
  }
}
