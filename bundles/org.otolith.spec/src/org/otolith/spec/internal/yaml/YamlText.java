package org.otolith.spec.internal.yaml;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes values as YAML on one line. */
public final class YamlText {
  private static final Pattern SAFE =
      Pattern.compile("(?:[\\p{L}\\p{N}_./(+]|-(?=\\S))[^\\p{C}\\p{Zl}\\p{Zp}\u00a0]*");
  private static final Pattern SPECIAL_IN_FLOW = Pattern.compile("[,\\[\\]{}]");

  private YamlText() {}

  /** Text as a value that is safe anywhere, quoted only where it has to be. */
  public static String quote(String text) {
    return quote(text, true);
  }

  /** Text as a value inside braces ({@code flow}) or outside them, where commas need no quotes. */
  public static String quote(String text, boolean flow) {
    boolean plain =
        SAFE.matcher(text).matches()
            && text.equals(text.strip())
            && !"null".equals(text)
            && !text.startsWith("---")
            && !text.startsWith("...")
            && !(text + " ").contains(": ")
            && !text.contains(" #")
            && !(flow && SPECIAL_IN_FLOW.matcher(text).find());
    return plain ? text : doubleQuoted(text);
  }

  /** A node on one line, with its aliases expanded. */
  public static String write(YamlNode node, boolean flow) {
    if (node.resolved() instanceof YamlNode.Scalar scalar) {
      return scalar.isBlank() ? "null" : quote(scalar.text(), flow);
    }
    if (node.resolved() instanceof YamlNode.Mapping) {
      return node.entries().stream()
          .map(entry -> quote(entry.name()) + ": " + write(entry.value(), true))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return node.items().stream()
        .map(item -> write(item, true))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** A node that holds the text as it is. */
  public static YamlNode scalar(String text) {
    return new YamlNode.Scalar(0, 0, text, false);
  }

  /** A map of one key. */
  public static YamlNode map(String key, YamlNode value) {
    YamlNode.Entry entry = new YamlNode.Entry(new YamlNode.Scalar(0, 0, key, false), value, false);
    return new YamlNode.Mapping(0, 0, List.of(entry), true);
  }

  /** A list of nodes. */
  public static YamlNode list(List<YamlNode> items) {
    return new YamlNode.Sequence(0, 0, items, true);
  }

  private static String doubleQuoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c == '\n') {
        quoted.append("\\n");
      } else if (Character.isISOControl(c) || "\u00a0\u2028\u2029\ufffe\uffff".indexOf(c) >= 0) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
