package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.swt.custom.StyleRange;
import org.otolith.ui.internal.widgets.ThemeColour;

/** Colours one line of YAML at a time: keys, numbers, quoted text and comments. */
final class YamlColours {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>(?<!\\S)#.*)"
              + "|(?<![^\\s{,])(?<key>[\\p{L}_\\d][\\p{L}\\d_+-]*+(?:\\[[^\\]]*+\\])?)(?=:(?:\\s|$))"
              + "|(?<![^\\s{\\[,])(?<quoted>\"[^\"]*+\"|'[^']*+')"
              + "|(?<![\\p{L}\\d_.])(?<literal>-?\\d++(?:\\.\\d++)?(?:[eE]-?\\d++)?|true|false)(?![\\p{L}_])");

  private YamlColours() {}

  static StyleRange[] of(String line, int offset) {
    List<StyleRange> ranges = new ArrayList<>();
    Matcher token = TOKEN.matcher(line);
    while (token.find()) {
      ThemeColour ink =
          token.group("key") != null
              ? ThemeColour.ACCENT
              : token.group("comment") != null ? ThemeColour.MUTED : ThemeColour.VALUE;
      ranges.add(
          new StyleRange(offset + token.start(), token.end() - token.start(), ink.color(), null));
    }
    return ranges.toArray(StyleRange[]::new);
  }
}
