package org.otolith.tests.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EClass;
import org.otolith.core.plugin.Plugins;
import org.otolith.spec.Metamodel;
import org.otolith.spec.Section;
import org.otolith.spec.Types;
import org.otolith.spec.internal.mapping.Key;

/** Writes the reference part of {@code docs/specification.md} from the Ecore classes. */
final class ReferencePage {
  private final Types types = Plugins.installed().types();
  private final StringBuilder page = new StringBuilder();
  private final Deque<EClass> waiting = new ArrayDeque<>();
  private final Set<EClass> seen = new HashSet<>();
  private final List<String> undocumented = new ArrayList<>();

  ReferencePage() {
    page.append("\n## Keys\n");
    enqueue((EClass) Metamodel.core().getEClassifier("Specification"));
    describeWaiting("###");
    for (Section section : Section.values()) {
      page.append("\n## Keys of each ").append(section.noun()).append('\n');
      for (String id : types.ids(section)) {
        page.append("\n### `")
            .append(id)
            .append("`\n\n")
            .append(types.help(section, id))
            .append('\n');
        table(types.eClass(section, id), section.baseClass());
        describeWaiting("####");
      }
    }
  }

  String text() {
    return page.toString();
  }

  List<String> undocumented() {
    return undocumented;
  }

  private void enqueue(EClass type) {
    if (seen.add(type)) {
      waiting.add(type);
    }
  }

  private void describeWaiting(String level) {
    while (!waiting.isEmpty()) {
      EClass type = waiting.remove();
      page.append('\n').append(level).append(' ').append(title(type)).append("\n\n");
      String lone =
          Key.shorthand(type)
              .map(key -> " A lone value stands for `" + key.name() + "`.")
              .orElse("");
      page.append((Key.documentation(type) + lone).strip()).append('\n');
      table(type, null);
    }
  }

  private void table(EClass type, EClass base) {
    List<Key> keys =
        Key.of(type).stream()
            .filter(key -> base == null || Key.find(base, key.name()).isEmpty())
            .toList();
    if (!keys.isEmpty()) {
      page.append("\n| key | holds | default | meaning |\n|---|---|---|---|\n");
    }
    for (Key key : keys) {
      if (key.help().isEmpty()) {
        undocumented.add(type.getName() + "." + key.name());
      }
      String fallback =
          key.isRequired()
              ? "required"
              : key.defaultText().map(text -> "`" + text + "`").orElse("");
      page.append(
          String.join(
              " | ",
              "| `" + key.name() + "`",
              holds(key),
              fallback,
              meaning(key).replace("|", "\\|") + " |\n"));
    }
  }

  private String holds(Key key) {
    String one =
        switch (key.kind()) {
          case PART -> link(key.partClass());
          case MAP -> "map";
          case CHOICE ->
              key.choices().keySet().stream()
                  .map(word -> "`" + word + "`")
                  .collect(Collectors.joining(", "));
          case RANGE -> "range";
          default -> key.kind().description().replaceFirst("^a ", "");
        };
    return key.isList() ? "list: " + one : one;
  }

  private static String meaning(Key key) {
    StringBuilder meaning = new StringBuilder(key.help());
    key.choices()
        .forEach(
            (word, help) -> meaning.append(help.isEmpty() ? "" : "<br>`" + word + "`: " + help));
    return meaning.toString();
  }

  private String link(EClass type) {
    enqueue(type);
    String name = title(type).toLowerCase(Locale.ROOT);
    return "[" + name + "](#" + name.replace(' ', '-') + ")";
  }

  private static String title(EClass type) {
    return Pattern.compile("(?<=[a-z])[A-Z]")
        .matcher(type.getName())
        .replaceAll(capital -> " " + capital.group().toLowerCase(Locale.ROOT));
  }
}
