package org.otolith.spec.internal.edit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlNode.Entry;
import org.otolith.spec.internal.yaml.YamlText;

/** The changes of characters behind {@link TextEdits}, in block and in flow style. */
final class Splices {
  private static final Pattern ANCHOR = Pattern.compile("&[^\\s,\\[\\]{}]+");

  private final String text;
  private final String newline;

  Splices(String text) {
    this.text = text;
    newline = text.contains("\r\n") ? "\r\n" : "\n";
  }

  String startDocument(YamlNode document, String key, YamlNode value) {
    if (!document.isBlank()) {
      throw new YamlException(document.start(), "expected lines of `key: value`");
    }
    String before = text.substring(0, document.start()) + text.substring(document.end());
    String gap = before.isEmpty() || before.endsWith("\n") ? "" : newline;
    return before + gap + YamlText.quote(key, false) + ":" + value(value, 0, true) + newline;
  }

  /** Replaces the key's value, or adds the key ahead of the first of {@code later}. */
  String putEntry(
      YamlNode.Mapping map, String key, YamlNode value, boolean block, List<String> later) {
    List<Entry> own = map.entries().stream().filter(entry -> !entry.merged()).toList();
    Optional<Entry> existing = own.stream().filter(entry -> entry.name().equals(key)).findFirst();
    if (existing.isPresent()) {
      return replaceValue(existing.get(), value, map.flow(), block);
    }
    if (map.flow()) {
      return appendInFlow(map, YamlText.quote(key) + ": " + YamlText.write(value, true));
    }
    int indent = own.isEmpty() ? indentOf(map.end()) : column(own.get(0).key().start());
    String line =
        " ".repeat(indent) + YamlText.quote(key, false) + ":" + value(value, indent, block);
    int end = map.end();
    for (int i = 1; i < own.size(); i++) {
      if (later.contains(own.get(i).name())) {
        end = own.get(i - 1).value().end();
        break;
      }
    }
    return splice(lineEnd(end), lineEnd(end), newline + line);
  }

  String putItem(YamlNode.Sequence list, int index, YamlNode value) {
    String written = YamlText.write(value, list.flow());
    if (index < list.items().size()) {
      YamlNode item = list.items().get(index);
      return splice(item.start(), item.end(), (item.isBlank() ? " " : "") + anchor(item) + written);
    }
    if (list.flow()) {
      return appendInFlow(list, written);
    }
    int end = lineEnd(list.end());
    return splice(end, end, newline + " ".repeat(column(dash(list, 0))) + "- " + written);
  }

  String removeEntry(YamlNode.Mapping map, Entry entry) {
    int start = entry.key().start();
    int end = Math.max(entry.value().end(), entry.key().end());
    if (map.flow()) {
      return removeInFlow(start, end);
    }
    if (text.substring(lineStart(start), start).isBlank()) {
      return removeLines(start, end);
    }
    // The first key of an item shares its line with the dash, which the next key takes over.
    int next = lineEnd(end);
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    return splice(start, next, "");
  }

  String removeItem(YamlNode.Sequence list, int index) {
    YamlNode item = list.items().get(index);
    return list.flow()
        ? removeInFlow(item.start(), item.end())
        : removeLines(dash(list, index), item.end());
  }

  private String replaceValue(Entry entry, YamlNode value, boolean flow, boolean block) {
    YamlNode old = entry.value();
    int keyEnd = entry.key().end();
    if (old.end() > old.start() && lineStart(old.start()) == lineStart(keyEnd)) {
      return splice(old.start(), old.end(), anchor(old) + YamlText.write(value, flow));
    }
    String written =
        flow ? " " + YamlText.write(value, true) : value(value, column(entry.key().start()), block);
    if (!flow && old.end() == old.start() && written.startsWith(newline)) {
      return splice(lineEnd(keyEnd), lineEnd(keyEnd), written);
    }
    return splice(keyEnd, Math.max(keyEnd, old.end()), ":" + written);
  }

  /** What follows a key's colon: one line, or a line for each member if {@code block}. */
  private String value(YamlNode value, int indent, boolean block) {
    String margin = newline + " ".repeat(indent + 2);
    StringBuilder lines = new StringBuilder();
    if (block && value.resolved() instanceof YamlNode.Sequence) {
      value.items().forEach(item -> lines.append(margin + "- " + YamlText.write(item, false)));
    } else if (block) {
      for (Entry entry : value.entries()) {
        lines.append(margin).append(YamlText.quote(entry.name(), false));
        lines.append(": ").append(YamlText.write(entry.value(), false));
      }
    }
    return lines.isEmpty() ? " " + YamlText.write(value, false) : lines.toString();
  }

  private String appendInFlow(YamlNode container, String member) {
    int last =
        Stream.concat(
                container instanceof YamlNode.Sequence
                    ? container.items().stream()
                    : Stream.empty(),
                container.entries().stream().filter(entry -> !entry.merged()).map(Entry::value))
            .mapToInt(YamlNode::end)
            .max()
            .orElse(-1);
    if (last >= 0) {
      return splice(last, last, (text.charAt(last - 1) == ':' ? " , " : ", ") + member);
    }
    int close = container.end() - 1;
    return splice(close, close, (container.entries().isEmpty() ? "" : ", ") + member);
  }

  private String removeInFlow(int start, int end) {
    Matcher comma = Pattern.compile("\\s*,\\s*").matcher(text).region(end, text.length());
    if (comma.lookingAt()) {
      return splice(start, comma.end(), "");
    }
    String before = text.substring(0, start).stripTrailing();
    boolean afterComma =
        before.endsWith(",") && before.indexOf('#', lineStart(before.length())) < 0;
    return splice(afterComma ? before.length() - 1 : start, end, "");
  }

  private String removeLines(int start, int end) {
    int next = text.indexOf('\n', end);
    return splice(lineStart(start), next < 0 ? text.length() : next + 1, "");
  }

  /** The offset of the dash that begins an item. */
  private int dash(YamlNode.Sequence list, int index) {
    int at = list.items().get(index).start();
    while (at > 0) {
      int start = lineStart(at);
      String line = text.substring(start, at);
      if (line.stripLeading().startsWith("-")) {
        return start + line.indexOf('-');
      }
      at = start - 1;
    }
    return 0;
  }

  private String anchor(YamlNode node) {
    Matcher anchor = ANCHOR.matcher(text).region(node.start(), node.end());
    return anchor.lookingAt() ? anchor.group() + " " : "";
  }

  private int indentOf(int offset) {
    String line = text.substring(lineStart(offset), offset);
    return line.length() - line.replaceFirst("^[ -]+", "").length();
  }

  private int column(int offset) {
    return offset - lineStart(offset);
  }

  private int lineStart(int offset) {
    return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
  }

  private int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  private String splice(int start, int end, String replacement) {
    return text.substring(0, start) + replacement + text.substring(end);
  }
}
