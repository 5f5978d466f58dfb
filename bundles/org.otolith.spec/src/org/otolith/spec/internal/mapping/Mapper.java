package org.otolith.spec.internal.mapping;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.base.Suggestions;
import org.otolith.spec.Metamodel;
import org.otolith.spec.Range;
import org.otolith.spec.Section;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlNode.Entry;
import org.otolith.spec.internal.yaml.YamlText;

/** Builds Ecore objects from YAML, noting each mistake and going on. */
public final class Mapper {
  private static final String VERSION_KEY = "otolith";

  private final Schema schema;
  private final SourceText source;
  private final List<Problem> problems;

  /** A mapper that adds the mistakes it finds to {@code problems}. */
  public Mapper(Schema schema, SourceText source, List<Problem> problems) {
    this.schema = schema;
    this.source = source;
    this.problems = problems;
  }

  /** Maps a whole document. */
  public EObject root(YamlNode document) {
    EObject root = EcoreUtil.create(schema.root());
    Location start = source.locate(document.isBlank() ? 0 : document.start());
    SourcePositions.attach(root, start);
    if (!(document instanceof YamlNode.Mapping) && !document.isBlank()) {
      error(start, "expected lines of `key: value`; is this the right file?");
    } else if (document.entry(VERSION_KEY).map(this::isReadableVersion).orElse(true)) {
      boolean versioned = Key.find(schema.root(), VERSION_KEY).isPresent();
      fill(
          root,
          document.entries().stream()
              .filter(entry -> versioned || !VERSION_KEY.equals(entry.name()))
              .toList(),
          true);
    }
    Key.of(schema.root()).forEach(key -> supplyDefaultType(root, key, start));
    return root;
  }

  /** A section that is left out still has the keys, and so the defaults, of its default type. */
  private void supplyDefaultType(EObject root, Key key, Location at) {
    if (key.kind() == Key.Kind.PART && !key.isMany() && !root.eIsSet(key.feature())) {
      EObject part = EcoreUtil.create(schema.classOf(key.partClass(), Optional.empty()));
      SourcePositions.attach(part, at);
      root.eSet(key.feature(), part);
    }
  }

  private boolean isReadableVersion(Entry entry) {
    String version = entry.value().asText().orElse("");
    if (!version.matches("[1-9]\\d{0,5}(\\.0)?")) {
      error(at(entry), "`otolith` is the version of the file format; write `otolith: 1`");
      return !version.matches("[\\d.]+");
    }
    if (Double.parseDouble(version) > Metamodel.FORMAT) {
      error(
          at(entry),
          "this file has format "
              + version
              + ", which is newer than this Otolith reads ("
              + Metamodel.FORMAT
              + "); install a newer Otolith");
      return false;
    }
    return true;
  }

  private void fill(EObject object, List<Entry> entries, boolean typeKnown) {
    EClass type = object.eClass();
    List<String> names = Key.of(type).stream().map(Key::name).toList();
    Set<String> attempted = new HashSet<>();
    for (Entry entry : withoutRepeats(entries)) {
      Optional<Key> key = Key.find(type, entry.name());
      if (key.isPresent() && !entry.value().isBlank()) {
        attempted.add(entry.name());
        assign(object, key.get(), entry.name(), entry.value(), at(entry));
      } else if (key.isEmpty() && typeKnown) {
        error(at(entry), Hints.unknownKey(entry.name(), type));
        Suggestions.closest(entry.name(), names).ifPresent(attempted::add);
      }
    }
    for (Key key : Key.of(type)) {
      if (key.isRequired() && !attempted.contains(key.name())) {
        error(
            SourcePositions.of(object).location(),
            "`" + key.name() + "` is missing" + advice(type, key));
      }
    }
  }

  private String advice(EClass type, Key key) {
    Optional<Section> section = Section.of(type);
    if (section.isPresent() && "type".equals(key.name())) {
      return "; choose from " + String.join(", ", schema.types().ids(section.get()));
    }
    String help = key.help().replaceAll("\\.$", "");
    return help.isEmpty() ? "" : ": " + Character.toLowerCase(help.charAt(0)) + help.substring(1);
  }

  private List<Entry> withoutRepeats(List<Entry> entries) {
    Map<String, Entry> unique = new LinkedHashMap<>();
    for (Entry entry : entries) {
      Entry first = unique.putIfAbsent(entry.name(), entry);
      if (first != null) {
        int line = at(first).line();
        String where = line > 0 ? " (first on line " + line + ")" : "";
        error(at(entry), "`" + entry.name() + "` is given twice" + where + "; keep one");
      }
    }
    return List.copyOf(unique.values());
  }

  private void assign(EObject object, Key key, String label, YamlNode node, Location at) {
    List<Object> values = new ArrayList<>();
    if (key.kind() == Key.Kind.MAP) {
      values.addAll(map(key, node, at));
    } else if (key.isMany()) {
      node.items().forEach(item -> value(key, label, item, at(item)).ifPresent(values::add));
    } else {
      value(key, label, node, at).ifPresent(values::add);
    }
    if (key.isMany()) {
      requireDistinct(key, label, values, at);
      object.eSet(
          key.feature(), key.feature().isUnique() ? values.stream().distinct().toList() : values);
    } else if (values.isEmpty()) {
      return;
    } else {
      object.eSet(key.feature(), values.get(0));
    }
    SourcePositions.of(object).record(key.name(), at);
  }

  // EMF lists are sets unless declared otherwise, and would drop a repeat without a word.
  private void requireDistinct(Key key, String label, List<Object> values, Location at) {
    if (key.feature().isUnique() && new HashSet<>(values).size() < values.size()) {
      error(at, "`" + label + "` lists a value twice; keep one");
    }
  }

  private Optional<Object> value(Key key, String label, YamlNode node, Location at) {
    if (key.kind() == Key.Kind.PART) {
      return part(key, label, node, at).map(Object.class::cast);
    }
    Optional<String> text = node.asText();
    if (key.kind() == Key.Kind.RANGE && node.resolved() instanceof YamlNode.Sequence) {
      text = Optional.of(YamlText.write(node, true).replaceAll("^\\[|\\]$", ""));
    }
    if (text.isEmpty()) {
      String found = node.isBlank() ? "nothing" : "a list or further keys";
      error(at, "`" + label + "` must be " + key.kind().description() + ", but holds " + found);
      return Optional.empty();
    }
    return ValueConverter.convert(key, label, text.get(), message -> error(at, message));
  }

  private Optional<EObject> part(Key key, String label, YamlNode node, Location at) {
    EClass type = schema.classOf(key.partClass(), Optional.of(node));
    List<Entry> entries = node.entries();
    if (!(node.resolved() instanceof YamlNode.Mapping)) {
      Optional<Key> shorthand =
          Key.shorthand(type)
              .filter(found -> node.asText().isPresent() || !"type".equals(found.name()));
      if (shorthand.isEmpty()) {
        List<String> names = Key.of(type).stream().map(Key::name).limit(4).toList();
        error(at, "`" + label + "` must hold keys and values, such as " + String.join(", ", names));
        return Optional.empty();
      }
      entries = List.of(implied(shorthand.get().name(), node));
    }
    EObject part = EcoreUtil.create(type);
    SourcePositions.attach(part, at);
    fill(part, entries, isTypeKnown(type, node));
    return Optional.of(part);
  }

  private boolean isTypeKnown(EClass type, YamlNode node) {
    Optional<Section> section = Section.of(type);
    if (section.isEmpty()) {
      return true;
    }
    Optional<String> id = Schema.typeOf(Optional.of(node));
    List<String> ids = schema.types().ids(section.get());
    if (id.isPresent() && !ids.contains(id.get())) {
      error(
          node.entry("type").map(this::at).orElseGet(() -> at(node)),
          "unknown " + section.get().noun() + " `" + id.get() + "`" + Hints.among(id.get(), ids));
      return false;
    }
    return id.isPresent() || section.get() == Section.SAMPLER;
  }

  private List<EObject> map(Key key, YamlNode node, Location at) {
    boolean byRange = key.entryKey("key").kind() == Key.Kind.RANGE;
    List<Entry> entries = node.entries();
    if (byRange && node.asText().isPresent()) {
      entries = List.of(implied("0+", node));
    } else if (!(node.resolved() instanceof YamlNode.Mapping)) {
      String example = byRange ? "{2: 0.5, 3-5: 1.2}" : "name: value";
      error(at, "`" + key.name() + "` must be a map, written as `" + example + "`");
    }
    List<EObject> lines = new ArrayList<>();
    for (Entry entry : withoutRepeats(entries)) {
      EObject line = EcoreUtil.create(key.partClass());
      SourcePositions.attach(line, at(entry));
      assign(line, key.entryKey("key"), "each key of " + key.name(), entry.key(), at(entry));
      if (entry.value().isBlank()) {
        error(at(entry), withoutValue(entry.name()));
      } else {
        String label = byRange ? key.name() : entry.name();
        assign(line, key.entryKey("value"), label, entry.value(), at(entry));
      }
      if (SourcePositions.of(line).has("key") && SourcePositions.of(line).has("value")) {
        lines.add(line);
      }
    }
    if (byRange) {
      refuseOverlaps(key, lines);
    }
    return lines;
  }

  private static String withoutValue(String name) {
    return "`"
        + name
        + "` has no value"
        + (name.matches("[\\d.]+|.*\\)")
            ? "; inside braces, write decimals with a point and quote a value that holds a comma"
            : "; write `key: value`, with a space after the colon");
  }

  private void refuseOverlaps(Key key, List<EObject> lines) {
    List<Range> seen = new ArrayList<>();
    for (EObject line : lines) {
      Range range = Range.parse(line.eGet(key.entryKey("key").feature()).toString()).orElseThrow();
      if (seen.stream().anyMatch(range::overlaps)) {
        error(
            SourcePositions.of(line).location(),
            "`" + key.name() + "` gives " + range + " more than once; make the ranges distinct");
      }
      seen.add(range);
    }
  }

  private static Entry implied(String name, YamlNode value) {
    return new Entry(new YamlNode.Scalar(value.start(), value.start(), name, true), value, false);
  }

  private Location at(Entry entry) {
    YamlNode value = entry.value();
    return source.locate(
        entry.key().start(), value instanceof YamlNode.Scalar ? value.end() : entry.key().end());
  }

  private Location at(YamlNode node) {
    return source.locate(node.start(), node instanceof YamlNode.Scalar ? node.end() : node.start());
  }

  private void error(Location at, String message) {
    problems.add(new Problem(Severity.ERROR, at, message));
  }
}
