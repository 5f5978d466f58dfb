package org.otolith.spec.internal.mapping;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.Section;
import org.otolith.spec.Types;
import org.otolith.spec.internal.yaml.YamlNode;

/**
 * Says which keys belong where in a document.
 *
 * @param root the class of the whole document
 * @param types the installed types
 */
public record Schema(EClass root, Types types) {

  /**
   * One place in a document.
   *
   * @param key what declares it; absent for the whole document
   * @param item whether it is one item of the key's list
   * @param node what is written there, if anything
   */
  public record Place(Optional<Key> key, boolean item, Optional<YamlNode> node) {
    /** Whether it holds a list. */
    public boolean isList() {
      return !item && key.filter(Key::isList).isPresent();
    }

    /** Whether it holds a map with keys of the user's choice. */
    public boolean isMap() {
      return key.filter(found -> found.kind() == Key.Kind.MAP).isPresent();
    }
  }

  /** The class of a part: the one that its {@code type} names, or else the declared one. */
  public EClass classOf(EClass declared, Optional<YamlNode> node) {
    Optional<Section> section = Section.of(declared);
    if (section.isEmpty()) {
      return declared;
    }
    return typeOf(node)
        .or(() -> types.defaultId(section.get()))
        .filter(types.ids(section.get())::contains)
        .map(id -> types.eClass(section.get(), id))
        .orElse(declared);
  }

  /** The class whose keys belong at a place, if it holds a part. */
  public Optional<EClass> classAt(Place place) {
    if (place.key().isEmpty()) {
      return Optional.of(root);
    }
    return place
        .key()
        .filter(key -> key.kind() == Key.Kind.PART && !place.isList())
        .map(key -> classOf(key.partClass(), place.node()));
  }

  /** The {@code type} written in a part. */
  public static Optional<String> typeOf(Optional<YamlNode> node) {
    return node.flatMap(
        part -> part.entry("type").map(YamlNode.Entry::value).orElse(part).asText());
  }

  /** Follows a path of keys and places in lists; empty if nothing is declared there. */
  public Optional<Place> at(YamlNode document, List<String> path) {
    Optional<Place> place = Optional.of(new Place(Optional.empty(), false, Optional.of(document)));
    for (String step : path) {
      place = place.flatMap(parent -> step(parent, step));
    }
    return place;
  }

  /** One step down from a place. */
  public Optional<Place> step(Place parent, String step) {
    if (parent.isList()) {
      List<YamlNode> items = parent.node().map(YamlNode::items).orElse(List.of());
      int index = indexOf(items, step);
      if (index < 0 || index > items.size()) {
        return Optional.empty();
      }
      return Optional.of(new Place(parent.key(), true, items.stream().skip(index).findFirst()));
    }
    Optional<YamlNode> value =
        parent.node().flatMap(node -> node.entry(step)).map(YamlNode.Entry::value);
    if (parent.isMap()) {
      return Optional.of(new Place(parent.key().map(key -> key.entryKey("value")), false, value));
    }
    Optional<EClass> type = classAt(parent);
    boolean lone =
        type.flatMap(Key::shorthand).filter(key -> key.name().equals(step)).isPresent()
            && parent
                .node()
                .filter(node -> !(node.resolved() instanceof YamlNode.Mapping))
                .isPresent();
    return type.flatMap(found -> Key.find(found, step))
        .map(key -> new Place(Optional.of(key), false, lone ? parent.node() : value));
  }

  /** The index of an item given by its name or by its place from 1; negative if there is none. */
  public static int indexOf(List<YamlNode> items, String step) {
    if (step.matches("\\d{1,6}")) {
      return Integer.parseInt(step) - 1;
    }
    return items.stream().map(Schema::nameOf).toList().indexOf(step);
  }

  /** The {@code name} written in an item; empty text if it has none. */
  public static String nameOf(YamlNode item) {
    return item.entry("name").flatMap(entry -> entry.value().asText()).orElse("");
  }
}
