package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.Schema.Place;
import org.otolith.spec.internal.yaml.YamlNode;

/**
 * One entry in the form's outline, found by walking the Ecore classes alongside the text.
 *
 * @param path the keys that lead to it; none for the top of the file
 * @param label what the outline calls it
 * @param place what is declared and written there
 * @param children the parts inside it
 */
record FormSection(List<String> path, String label, Place place, List<FormSection> children) {
  static final List<String> PRIORS = List.of("priors");

  /** The top of the file, and then its sections. */
  static List<FormSection> outline(Schema schema, YamlNode root) {
    Place top = schema.at(root, List.of()).orElseThrow();
    List<FormSection> parts =
        new ArrayList<>(List.of(new FormSection(List.of(), "General", top, List.of())));
    parts.addAll(inside(schema, top, List.of()));
    return parts;
  }

  /** A key as a label: {@code flat-from} becomes "Flat from". */
  static String title(String key) {
    return key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('-', ' ');
  }

  /** This part and all those inside it. */
  Stream<FormSection> flattened() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(FormSection::flattened));
  }

  private static List<FormSection> inside(Schema schema, Place place, List<String> path) {
    List<FormSection> parts = new ArrayList<>();
    if (place.isList()) {
      for (YamlNode item : place.node().map(YamlNode::items).orElse(List.of())) {
        String number = String.valueOf(parts.size() + 1);
        parts.add(part(schema, place, path, number, itemLabel(item, number)));
      }
    } else if (path.size() < 2 || place.node().isPresent()) {
      for (Key key : schema.classAt(place).map(Key::of).orElse(List.of())) {
        if (key.kind() == Key.Kind.PART || PRIORS.equals(TextEdits.append(path, key.name()))) {
          parts.add(part(schema, place, path, key.name(), title(key.name())));
        }
      }
    }
    return parts;
  }

  private static FormSection part(
      Schema schema, Place parent, List<String> path, String step, String label) {
    Place place = schema.step(parent, step).orElseThrow();
    List<String> own = TextEdits.append(path, step);
    return new FormSection(own, label, place, inside(schema, place, own));
  }

  private static String itemLabel(YamlNode item, String number) {
    return Stream.of("name", "value", "type")
        .flatMap(key -> item.entry(key).flatMap(entry -> entry.value().asText()).stream())
        .findFirst()
        .or(
            () ->
                item.entries().stream()
                    .findFirst()
                    .map(first -> first.name() + " " + first.value().asText().orElse("")))
        .orElse(number);
  }
}
