package org.otolith.spec.internal.yaml;

/** Turns the parser's complaints into words that say what to do. */
final class SyntaxHints {
  private SyntaxHints() {}

  static YamlException explain(String text, int at, int context, String complaint) {
    if (complaint.contains("(TAB)")) {
      return new YamlException(at, "YAML is indented with spaces; replace the tab here");
    }
    if (complaint.contains("escape")) {
      return new YamlException(
          at, "a backslash is special inside double quotes; use / or single quotes");
    }
    if (complaint.contains("quoted scalar")) {
      return new YamlException(context, "the quote that opens here is never closed");
    }
    if (complaint.contains("flow mapping") || complaint.contains("flow sequence")) {
      return unclosed(text, at, context, complaint.contains("flow mapping") ? '}' : ']');
    }
    if (complaint.contains("could not find expected ':'")) {
      return new YamlException(context, "expected `key: value`, with a space after the colon");
    }
    if (complaint.contains("mapping values are not allowed")) {
      return strayColon(text, at);
    }
    if (complaint.contains("expected <block end>") || complaint.contains("<document start>")) {
      return new YamlException(
          at,
          "this does not line up with the lines above it; check the indentation, and that any"
              + " quotes enclose the whole value");
    }
    return new YamlException(
        at, "this is not valid YAML (" + complaint.replace("null: ", "") + ")");
  }

  private static YamlException unclosed(String text, int at, int context, char closer) {
    if (at < text.length() && text.charAt(at) == '[') {
      return new YamlException(at, "inside braces, a name with brackets needs quotes: \"m[0]\"");
    }
    return new YamlException(
        context, "what opens here lacks its closing `" + closer + "`, or a comma between entries");
  }

  private static YamlException strayColon(String text, int at) {
    String before = text.substring(text.lastIndexOf('\n', at) + 1, at);
    return new YamlException(
        at,
        before.contains(": ")
            ? "a value that holds a colon needs quotes around it"
            : "this line is indented too far, or the line above lacks a colon and a space");
  }
}
