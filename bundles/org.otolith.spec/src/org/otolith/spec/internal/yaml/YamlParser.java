package org.otolith.spec.internal.yaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.spec.internal.yaml.YamlNode.Entry;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events, so that nothing in a file can name a class to build. */
public final class YamlParser {
  /** The most characters in a file. */
  public static final int MAX_LENGTH = 1_000_000;

  /** The refusal of a file beyond {@link #MAX_LENGTH}. */
  public static final String TOO_LONG =
      "this is too long for a specification (over 1,000,000 characters); is it a data file?";

  private static final int MAX_DEPTH = 32;
  private static final int MAX_NODES = 100_000;

  private record Anchored(YamlNode node, int size, int height) {}

  private final String text;
  private final int[] offsets;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int nodes;
  private int deepest;

  private YamlParser(String original) {
    // No-break spaces come with text pasted from documents, and look like spaces.
    text = original.replace('\u00a0', ' ');
    offsets = new int[text.codePointCount(0, text.length()) + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
    }
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 2).build();
    events = new Parse(settings).parseString(withoutInnerTabs(text)).iterator();
  }

  /**
   * Parses one document; a blank scalar if there is none.
   *
   * @throws YamlException at the first fault of syntax
   */
  public static YamlNode parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new YamlException(0, TOO_LONG);
    }
    return new YamlParser(text).document();
  }

  /** Parses one document, or gives nothing if the text is not YAML. */
  public static Optional<YamlNode> tryParse(String text) {
    try {
      return Optional.of(parse(text));
    } catch (YamlException e) {
      return Optional.empty();
    }
  }

  // YAML allows a tab after a colon, before a comment and on a blank line, but the library does
  // not.
  private static String withoutInnerTabs(String text) {
    char[] chars = text.toCharArray();
    for (int i = chars.length - 1; i >= 0; i--) {
      if (chars[i] == '\t') {
        boolean trailing = i + 1 == chars.length || " \r\n#".indexOf(chars[i + 1]) >= 0;
        int before = i;
        while (before > 0 && (chars[before - 1] == '\t' || chars[before - 1] == ' ')) {
          before--;
        }
        boolean indents = before == 0 || chars[before - 1] == '\n' || chars[before - 1] == '\r';
        int after = i;
        while (after < chars.length && (chars[after] == '\t' || chars[after] == ' ')) {
          after++;
        }
        boolean last = after == chars.length || "\r\n#".indexOf(chars[after]) >= 0;
        if (last || !indents && (trailing || ":,-".indexOf(chars[before - 1]) >= 0)) {
          Arrays.fill(chars, before, after, ' ');
        }
        i = before;
      }
    }
    return new String(chars);
  }

  private YamlNode document() {
    try {
      YamlNode root = null;
      while (events.hasNext()) {
        if (events.next() instanceof NodeEvent event) {
          YamlNode node = node(event, 0);
          if (root != null && !node.isBlank()) {
            throw new YamlException(
                node.start(), "a file holds one specification; remove the `---` above this line");
          }
          root = root == null ? node : root;
        }
      }
      return root == null ? new YamlNode.Scalar(text.length(), text.length(), "", true) : root;
    } catch (MarkedYamlEngineException e) {
      int at = offset(e.getProblemMark());
      int context = e.getContextMark().isPresent() ? offset(e.getContextMark()) : at;
      throw SyntaxHints.explain(text, at, context, e.getContext() + ": " + e.getProblem());
    } catch (ReaderException e) {
      throw new YamlException(
          Math.max(0, text.indexOf(e.getCodePoint())),
          "there is a character here that is not text; save the file as plain text");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new YamlException(0, "this is not YAML: " + e.getMessage());
    }
  }

  private YamlNode node(Event event, int depth) {
    int start = offset(event.getStartMark());
    if (event instanceof AliasEvent alias) {
      return alias(alias.getAlias().getValue(), start, offset(event.getEndMark()), depth);
    }
    int nodesBefore = nodes;
    int deepestBefore = deepest;
    deepest = depth;
    count(start, 1, depth);
    YamlNode node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, start)
            : collection((CollectionStartEvent) event, start, depth);
    Anchored anchored = new Anchored(node, nodes - nodesBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(name -> anchors.put(name.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private YamlNode alias(String name, int start, int end, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw new YamlException(
          start, "`*" + name + "` refers to no `&" + name + "` above it; if it is text, quote it");
    }
    count(start, anchored.size, depth + anchored.height);
    return new YamlNode.Alias(start, end, anchored.node);
  }

  private void count(int at, int more, int depth) {
    nodes += more;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) {
      throw new YamlException(at, "this is nested more than " + MAX_DEPTH + " levels deep");
    }
    if (nodes > MAX_NODES) {
      throw new YamlException(at, "the file holds over 100,000 values, with its aliases expanded");
    }
  }

  private YamlNode scalar(ScalarEvent event, int start) {
    refuseTag(event.getTag(), start);
    int end = offset(event.getEndMark());
    while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return new YamlNode.Scalar(start, end, event.getValue(), event.isPlain());
  }

  private YamlNode collection(CollectionStartEvent event, int start, int depth) {
    refuseTag(event.getTag(), start);
    List<YamlNode> children = new ArrayList<>();
    Event next = events.next();
    while (!(next instanceof CollectionEndEvent)) {
      children.add(node(next, depth + 1));
      next = events.next();
    }
    int end =
        event.isFlow() || children.isEmpty()
            ? offset(next.getEndMark())
            : children.get(children.size() - 1).end();
    return event instanceof MappingStartEvent
        ? new YamlNode.Mapping(start, end, entries(children), event.isFlow())
        : new YamlNode.Sequence(start, end, List.copyOf(children), event.isFlow());
  }

  private static List<Entry> entries(List<YamlNode> children) {
    List<Entry> entries = new ArrayList<>();
    List<Entry> merged = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int i = 0; i + 1 < children.size(); i += 2) {
      YamlNode value = children.get(i + 1);
      if (!(children.get(i) instanceof YamlNode.Scalar key)) {
        throw new YamlException(children.get(i).start(), "a key must be a word; put it in quotes");
      }
      if ("<<".equals(key.text()) && !value.items().isEmpty() && value.asText().isEmpty()) {
        value.items().forEach(item -> merged.addAll(item.entries()));
      } else {
        entries.add(new Entry(key, value, false));
        names.add(key.text());
      }
    }
    for (Entry entry : merged) {
      if (names.add(entry.name())) {
        entries.add(new Entry(entry.key(), entry.value(), true));
      }
    }
    return List.copyOf(entries);
  }

  private static void refuseTag(Optional<String> tag, int at) {
    if (tag.isPresent()) {
      throw new YamlException(at, "YAML tags (`!...`) are not allowed; if this is text, quote it");
    }
  }

  private int offset(Optional<Mark> mark) {
    return mark.map(at -> offsets[Math.min(at.getIndex(), offsets.length - 1)]).orElse(0);
  }
}
