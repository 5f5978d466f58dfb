package org.otolith.spec.internal.edit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.SourceText;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;

/** Applies {@code --set path=value} to the text, so that the result can be saved and read again. */
public final class Overrides {
  private Overrides() {}

  /**
   * Applies each override in turn, noting those that cannot be applied.
   *
   * @throws YamlException if the text itself is not YAML
   */
  public static void apply(
      List<String> overrides, Schema schema, SourceText source, List<Problem> problems) {
    if (overrides.isEmpty()) {
      return;
    }
    YamlParser.parse(source.text());
    for (String override : overrides) {
      String cause = "--set " + override;
      try {
        source.change(apply(override, new TextEdits(schema), source.text()), cause);
      } catch (YamlException e) {
        problems.add(new Problem(Severity.ERROR, new Location(cause, 0, 0), e.reason()));
      }
    }
  }

  private static String apply(String override, TextEdits edits, String text) {
    List<String> path = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < override.length(); i++) {
      char c = override.charAt(i);
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (depth == 0 && (c == '.' || c == '=')) {
        path.add(override.substring(start, i).strip());
        start = i + 1;
        if (c == '=') {
          String value = override.substring(start).strip();
          return value.isEmpty() ? edits.remove(text, path) : edits.set(text, path, node(value));
        }
      }
    }
    throw new YamlException(0, "write it as KEY=VALUE, such as sampler.seed=2");
  }

  private static YamlNode node(String value) {
    return "[{\"'".indexOf(value.charAt(0)) >= 0 ? YamlParser.parse(value) : YamlText.scalar(value);
  }
}
