package org.otolith.ui.internal.editor;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Parameter;
import org.otolith.core.model.Quantity;
import org.otolith.core.model.Rate;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.spec.internal.edit.ContentAssist;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.Session;

/**
 * The words that the model and the project's files offer: rates, quantities, parameters, tables.
 */
record ModelVocabulary(SpecificationDraft draft) implements ContentAssist.Vocabulary {
  private static final Set<String> KEYS =
      Set.of(
          "affects",
          "observes",
          "by",
          "of",
          "file",
          "from",
          "column",
          "value",
          "effort",
          "catchability",
          "power");

  /** Whether there may be words for a path. */
  static boolean covers(List<String> path) {
    return KEYS.contains(path.get(path.size() - 1));
  }

  @Override
  public Map<String, String> words(List<String> path) {
    if (path.isEmpty()) {
      return Map.of();
    }
    String key = path.get(path.size() - 1);
    Optional<Model> model = draft.lastModel();
    return switch (key) {
      case "file", "data" -> plain(files(ProjectItem.Kind.TABLE));
      case "from", "species" ->
          plain(
              Stream.concat(
                  files(ProjectItem.Kind.SPECIES),
                  Session.current().plugins().all(ExtensionPoint.SPECIES).stream()
                      .map(Contribution::id)));
      default -> model.map(found -> words(found, key, path)).orElse(Map.of());
    };
  }

  private Map<String, String> words(Model model, String key, List<String> path) {
    return switch (key) {
      case "affects" -> plain(model.rates().stream().map(Rate::name));
      case "of" -> plain(model.observationSets().stream().map(ObservationSet::name));
      case "by" -> plain(axes(model));
      case "catchability", "power" ->
          plain(Stream.concat(Stream.of("estimated"), axes(model).map(axis -> "by-" + axis)));
      case "column", "value", "effort" -> plain(columns(model, path.subList(0, path.size() - 1)));
      case "observes" ->
          titled(model.quantities().stream().filter(each -> !(each instanceof Parameter)));
      case "priors" -> titled(model.parameters().stream());
      default -> Map.of();
    };
  }

  private Stream<String> files(ProjectItem.Kind kind) {
    Path folder = draft.file().resolveSibling("");
    return Session.current().workspace().projects().get().stream()
        .flatMap(ProjectItem::flattened)
        .filter(item -> item.kind() == kind && item.path().startsWith(folder))
        .map(item -> folder.relativize(item.path()).toString().replace('\\', '/'))
        .filter(name -> !name.startsWith("runs/"));
  }

  private Stream<String> columns(Model model, List<String> part) {
    Optional<String> file =
        draft
            .node(TextEdits.append(TextEdits.append(part, "data"), "file"))
            .flatMap(YamlNode::asText);
    return model.inputTables().stream()
        .filter(input -> file.equals(Optional.of(input.name())))
        .flatMap(input -> input.table().columnNames().stream());
  }

  private static Stream<String> axes(Model model) {
    return model.quantities().stream()
        .flatMap(quantity -> quantity.axes().stream())
        .map(Axis::name);
  }

  private static Map<String, String> titled(Stream<? extends Quantity> quantities) {
    Map<String, String> words = new LinkedHashMap<>();
    quantities.forEach(quantity -> words.put(quantity.name(), quantity.title()));
    return words;
  }

  private static Map<String, String> plain(Stream<String> names) {
    Map<String, String> words = new LinkedHashMap<>();
    names.forEach(name -> words.put(name, ""));
    return words;
  }
}
