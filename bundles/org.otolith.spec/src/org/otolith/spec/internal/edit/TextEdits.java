package org.otolith.spec.internal.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.internal.mapping.Hints;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.Schema.Place;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlNode.Entry;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;

/**
 * Changes a specification's text by path, leaving its comments and layout as they are.
 *
 * <p>Each method throws {@link YamlException} if the text is not YAML or the path leads nowhere.
 */
public final class TextEdits {
  private final Schema schema;

  /** Edits for documents of a schema. */
  public TextEdits(Schema schema) {
    this.schema = schema;
  }

  /**
   * Sets a value, adding whatever leads to it. A new {@code type} drops the old type's own keys.
   */
  public String set(String text, List<String> path, YamlNode value) {
    List<Place> before = walk(text, path);
    String changed = put(text, path, value);
    if (!"type".equals(path.get(path.size() - 1))) {
      return changed;
    }
    List<String> parent = path.subList(0, path.size() - 1);
    Place was = before.get(parent.size());
    Optional<EClass> oldType = schema.classAt(was);
    Optional<EClass> newType = schema.classAt(walk(changed, path).get(parent.size()));
    for (Entry entry : was.node().map(YamlNode::entries).orElse(List.of())) {
      if (!entry.merged() && declares(oldType, entry) && !declares(newType, entry)) {
        changed = cut(changed, append(parent, entry.name()));
      }
    }
    return changed;
  }

  /** Adds an item to the end of a list. */
  public String add(String text, List<String> path, YamlNode item) {
    int size = walk(text, path).get(path.size()).node().map(node -> node.items().size()).orElse(0);
    return put(text, append(path, String.valueOf(size + 1)), item);
  }

  /** Removes a key or an item, if it is there, and any list or map that this leaves empty. */
  public String remove(String text, List<String> path) {
    List<Place> places = walk(text, path);
    if (places.get(path.size()).node().isEmpty()) {
      return text;
    }
    String separate = separate(text, path, places);
    if (!separate.equals(text)) {
      return remove(separate, path);
    }
    Place parent = places.get(path.size() - 1);
    YamlNode container = parent.node().orElseThrow();
    int siblings = parent.isList() ? container.items().size() : container.entries().size();
    return siblings <= 1 && path.size() > 1
        ? remove(text, path.subList(0, path.size() - 1))
        : cut(text, path);
  }

  /** A path one step longer. */
  public static List<String> append(List<String> path, String step) {
    return Stream.concat(path.stream(), Stream.of(step)).toList();
  }

  private static boolean declares(Optional<EClass> type, Entry entry) {
    return type.flatMap(found -> Key.find(found, entry.name())).isPresent();
  }

  private String cut(String text, List<String> path) {
    String step = path.get(path.size() - 1);
    Place parent =
        schema.at(YamlParser.parse(text), path.subList(0, path.size() - 1)).orElseThrow();
    YamlNode container = parent.node().orElseThrow();
    Splices splices = new Splices(text);
    if (container instanceof YamlNode.Sequence list) {
      return splices.removeItem(list, Schema.indexOf(list.items(), step));
    }
    Entry entry = container.entry(step).orElseThrow();
    if (entry.merged()) {
      throw new YamlException(0, "`" + step + "` comes from another map, through `<<`");
    }
    return splices.removeEntry((YamlNode.Mapping) container, entry);
  }

  private String put(String text, List<String> path, YamlNode value) {
    List<Place> places = walk(text, path);
    String separate = separate(text, path, places);
    if (!separate.equals(text)) {
      return put(separate, path, value);
    }
    int depth = path.size() - 1;
    YamlNode wrapped = value;
    while (depth > 0 && places.get(depth).node().filter(node -> !node.isBlank()).isEmpty()) {
      wrapped = wrap(places.get(depth), path.get(depth), wrapped);
      depth--;
    }
    Place parent = places.get(depth);
    YamlNode container = parent.node().orElseThrow();
    String step = path.get(depth);
    boolean block = depth == 0 || depth < path.size() - 1 && places.get(depth + 1).isList();
    if (parent.isList() && container instanceof YamlNode.Sequence list) {
      return new Splices(text).putItem(list, Schema.indexOf(list.items(), step), wrapped);
    }
    if (!parent.isList() && container instanceof YamlNode.Mapping map) {
      return new Splices(text).putEntry(map, step, wrapped, block, later(parent, step));
    }
    if (depth == 0) {
      return new Splices(text).startDocument(container, step, wrapped);
    }
    return expand(text, path, depth, parent, wrapped);
  }

  /** Rewrites a lone value as the list or map that it stands for, and then sets the value. */
  private String expand(String text, List<String> path, int depth, Place parent, YamlNode value) {
    YamlNode lone = parent.node().orElseThrow();
    List<String> parentPath = path.subList(0, depth);
    Optional<String> key =
        parent.isMap()
            ? Optional.of("0+")
            : schema.classAt(parent).flatMap(Key::shorthand).map(Key::name);
    if (key.equals(Optional.of(path.get(depth)))) {
      return put(text, parentPath, value);
    }
    if (key.isEmpty() && !parent.isList()) {
      throw new YamlException(lone.start(), "`" + path.get(depth - 1) + "` must hold keys");
    }
    YamlNode full = parent.isList() ? YamlText.list(List.of(lone)) : YamlText.map(key.get(), lone);
    return put(put(text, parentPath, full), path.subList(0, depth + 1), value);
  }

  /** Writes out the first alias or merged map on the way, so that a change touches one place. */
  private String separate(String text, List<String> path, List<Place> places) {
    for (int depth = 1; depth < path.size(); depth++) {
      String step = path.get(depth - 1);
      Optional<YamlNode> node = places.get(depth).node();
      boolean merged =
          places
              .get(depth - 1)
              .node()
              .flatMap(map -> map.entry(step))
              .filter(Entry::merged)
              .isPresent();
      if (node.isPresent() && (merged || node.get() instanceof YamlNode.Alias)) {
        return put(text, path.subList(0, depth), node.get());
      }
    }
    return text;
  }

  private static YamlNode wrap(Place place, String step, YamlNode value) {
    return place.isList() ? YamlText.list(List.of(value)) : YamlText.map(step, value);
  }

  /** The keys that are declared after one, before which it reads best. */
  private List<String> later(Place parent, String key) {
    if (parent.key().isPresent()) {
      return List.of();
    }
    return Key.of(schema.root()).stream()
        .map(Key::name)
        .dropWhile(name -> !name.equals(key))
        .toList();
  }

  private List<Place> walk(String text, List<String> path) {
    List<Place> places = new ArrayList<>();
    places.add(schema.at(YamlParser.parse(text), List.of()).orElseThrow());
    for (String step : path) {
      Place parent = places.get(places.size() - 1);
      places.add(
          schema.step(parent, step).orElseThrow(() -> new YamlException(0, lost(parent, step))));
    }
    return places;
  }

  private String lost(Place parent, String step) {
    String name = parent.key().map(Key::name).orElse("");
    if (parent.isList()) {
      List<YamlNode> items = parent.node().map(YamlNode::items).orElse(List.of());
      List<String> known = new ArrayList<>();
      for (YamlNode item : items) {
        known.add(Schema.nameOf(item).isEmpty() ? "" + (known.size() + 1) : Schema.nameOf(item));
      }
      return "`"
          + name
          + "` has no item `"
          + step
          + "` (places count from 1)"
          + Hints.among(step, known);
    }
    return schema
        .classAt(parent)
        .map(type -> Hints.unknownKey(step, type))
        .orElse("`" + name + "` is one value, and has no `" + step + "`");
  }
}
