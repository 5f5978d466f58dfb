package org.otolith.spec.internal.yaml;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A piece of YAML and its place in the text, from {@code start} up to {@code end}. */
public sealed interface YamlNode {
  /** The offset of the first character. */
  int start();

  /** The offset after the last character, leaving out any comment that follows. */
  int end();

  /** The node itself, or the one that an alias stands for. */
  default YamlNode resolved() {
    return this instanceof Alias alias ? alias.target() : this;
  }

  /** Whether no value is written here. */
  default boolean isBlank() {
    return resolved() instanceof Scalar scalar
        && scalar.plain()
        && Set.of("", "~", "null").contains(scalar.text());
  }

  /** The text, if this is a single value. */
  default Optional<String> asText() {
    return !isBlank() && resolved() instanceof Scalar scalar
        ? Optional.of(scalar.text())
        : Optional.empty();
  }

  /** The entry with a key, if this is a map that has it. */
  default Optional<Entry> entry(String key) {
    return entries().stream().filter(entry -> entry.name().equals(key)).findFirst();
  }

  /** The entries of a map; otherwise none. */
  default List<Entry> entries() {
    return this instanceof Alias alias ? alias.target().entries() : List.of();
  }

  /** The items of a list. Any other value counts as a list of one. */
  default List<YamlNode> items() {
    if (this instanceof Alias alias && alias.target() instanceof Sequence sequence) {
      return sequence.items();
    }
    return isBlank() ? List.of() : List.of(this);
  }

  /** A single value, {@code plain} if it has no quotes. */
  record Scalar(int start, int end, String text, boolean plain) implements YamlNode {}

  /** A list, in {@code flow} style if written in brackets. */
  record Sequence(int start, int end, List<YamlNode> items, boolean flow) implements YamlNode {}

  /** A map, in {@code flow} style if written in braces. */
  record Mapping(int start, int end, List<Entry> entries, boolean flow) implements YamlNode {}

  /** A reference to an earlier node. */
  record Alias(int start, int end, YamlNode target) implements YamlNode {}

  /** A key and its value, {@code merged} if it comes from another map through {@code <<}. */
  record Entry(Scalar key, YamlNode value, boolean merged) {
    /** The key's text. */
    public String name() {
      return key.text();
    }
  }
}
