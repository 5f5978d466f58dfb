package org.otolith.spec.internal.edit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.Section;
import org.otolith.spec.Types;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.Schema.Place;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlNode.Entry;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;

/** Completion and help at a position in a specification, from the metamodel alone. */
public final class ContentAssist {
  private static final String CURSOR = "cursor0here";

  /**
   * A completion.
   *
   * @param start where the word being typed begins
   * @param label what the list shows
   * @param insertion what replaces the word
   * @param help a sentence or two
   */
  public record Proposal(int start, String label, String insertion, String help) {}

  /** Help on the word from {@code start} up to {@code end}. */
  public record Help(int start, int end, String title, String text) {}

  /** Words that only the assembled model knows, such as its rates and parameters. */
  @FunctionalInterface
  public interface Vocabulary {
    /** The values, each with its help, that suit a path; for a map, its keys. */
    Map<String, String> words(List<String> path);
  }

  /** A scalar, and the path of the map that it is a key of or of the value that it is. */
  private record Hit(List<String> path, YamlNode.Scalar scalar, boolean isKey) {}

  private final Schema schema;
  private final Vocabulary vocabulary;

  /** An assistant for documents of a schema. */
  public ContentAssist(Schema schema, Vocabulary vocabulary) {
    this.schema = schema;
    this.vocabulary = vocabulary;
  }

  /** What may be typed at an offset, even where the line is not yet valid YAML. */
  public List<Proposal> complete(String text, int offset) {
    int start = offset;
    while (start > 0 && " \t\r\n,{:".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    start += start < offset && text.charAt(start) == '[' ? 1 : 0;
    String typed = text.substring(start, offset).toLowerCase(Locale.ROOT);
    boolean beginsLine =
        text.substring(text.lastIndexOf('\n', start - 1) + 1, start).matches("[ -]*");
    List<String> endings = beginsLine ? List.of(": ", "", "}") : List.of("", "}", "]", ": ");
    for (String ending : endings) {
      Optional<YamlNode> document =
          YamlParser.tryParse(text.substring(0, start) + CURSOR + ending + text.substring(offset));
      Optional<Hit> hit = hit(document, start);
      if (hit.isPresent()) {
        return proposals(document.orElseThrow(), hit.get(), start).stream()
            .filter(proposal -> proposal.label().toLowerCase(Locale.ROOT).startsWith(typed))
            .toList();
      }
    }
    return List.of();
  }

  /** Help on the key or the word at an offset. */
  public Optional<Help> help(String text, int offset) {
    Optional<YamlNode> document = YamlParser.tryParse(text);
    return hit(document, offset).flatMap(hit -> help(document.orElseThrow(), hit));
  }

  /** The values that suit a path, each with its help; none if any value will do. */
  public Map<String, String> values(YamlNode document, List<String> path) {
    Map<String, String> words = new LinkedHashMap<>();
    Optional<Place> place = schema.at(document, path);
    place.flatMap(Place::key).ifPresent(key -> words.putAll(key.choices()));
    boolean isType = !path.isEmpty() && "type".equals(path.get(path.size() - 1));
    Optional<Section> section =
        (isType ? schema.at(document, path.subList(0, path.size() - 1)) : place)
            .flatMap(schema::classAt)
            .flatMap(Section::of);
    if (section.isPresent()) {
      Types types = schema.types();
      types.ids(section.get()).forEach(id -> words.put(id, types.help(section.get(), id)));
    }
    words.putAll(vocabulary.words(path));
    return words;
  }

  /** A key's help, with what it holds and its default. */
  public static String describe(Key key) {
    String holds =
        switch (key.kind()) {
          case CHOICE -> " One of " + String.join(", ", key.choices().keySet()) + ".";
          case RANGE -> " A range such as 0-3, 5 or 8+.";
          default -> "";
        };
    String fallback = key.defaultText().map(text -> " Default: " + text + ".").orElse("");
    return (key.help() + holds + (key.isRequired() ? " Required." : fallback)).strip();
  }

  private Optional<Help> help(YamlNode document, Hit hit) {
    String word = hit.scalar.text();
    Optional<Place> place = schema.at(document, hit.path);
    Optional<String> text =
        hit.isKey && place.filter(Place::isMap).isEmpty()
            ? schema
                .at(document, TextEdits.append(hit.path, word))
                .flatMap(Place::key)
                .map(ContentAssist::describe)
            : Optional.ofNullable(values(document, hit.path).get(word))
                .filter(found -> !found.isEmpty())
                .or(() -> place.flatMap(Place::key).map(ContentAssist::describe));
    return text.map(found -> new Help(hit.scalar.start(), hit.scalar.end(), word, found));
  }

  private List<Proposal> proposals(YamlNode document, Hit hit, int start) {
    Optional<Place> place = schema.at(document, hit.path);
    Optional<EClass> type = place.flatMap(schema::classAt);
    Map<String, String> words = new LinkedHashMap<>();
    if (hit.isKey && type.isPresent()) {
      Key.of(type.get()).forEach(key -> words.put(key.name(), describe(key)));
    } else {
      words.putAll(values(document, hit.path));
    }
    if (hit.isKey && (type.isPresent() || place.filter(Place::isMap).isPresent())) {
      place
          .flatMap(Place::node)
          .ifPresent(map -> map.entries().forEach(entry -> words.remove(entry.name())));
      return listed(words, start, ": ");
    }
    return listed(words, start, "");
  }

  private static List<Proposal> listed(Map<String, String> words, int start, String ending) {
    List<Proposal> proposals = new ArrayList<>();
    words.forEach(
        (word, help) ->
            proposals.add(new Proposal(start, word, YamlText.quote(word, false) + ending, help)));
    return proposals;
  }

  private Optional<Hit> hit(Optional<YamlNode> document, int offset) {
    return document.flatMap(root -> hit(root, root, List.of(), offset));
  }

  private Optional<Hit> hit(YamlNode root, YamlNode node, List<String> path, int offset) {
    if (!covers(node, offset) || node instanceof YamlNode.Alias) {
      return Optional.empty();
    }
    if (node instanceof YamlNode.Scalar scalar) {
      return Optional.of(new Hit(path, scalar, false));
    }
    if (node instanceof YamlNode.Sequence list) {
      return IntStream.range(0, list.items().size())
          .mapToObj(
              i -> hit(root, list.items().get(i), TextEdits.append(path, "" + (i + 1)), offset))
          .flatMap(Optional::stream)
          .findFirst();
    }
    boolean loneItem = schema.at(root, path).filter(Place::isList).isPresent();
    List<String> here = loneItem ? TextEdits.append(path, "1") : path;
    for (Entry entry : node.entries()) {
      if (covers(entry.key(), offset)) {
        return Optional.of(new Hit(here, entry.key(), true));
      }
      if (covers(entry.value(), offset)) {
        return hit(root, entry.value(), TextEdits.append(here, entry.name()), offset);
      }
    }
    return Optional.empty();
  }

  private static boolean covers(YamlNode node, int offset) {
    return node.start() <= offset && offset < node.end();
  }
}
