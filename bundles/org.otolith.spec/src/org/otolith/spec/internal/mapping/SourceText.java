package org.otolith.spec.internal.mapping;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.base.Location;

/** The text being read, which can trace any offset back through overrides to the user's file. */
public final class SourceText {
  private record Change(int start, int removed, int inserted, String cause) {}

  private final String name;
  private final int[] lineStarts;
  private final Deque<Change> changes = new ArrayDeque<>();
  private String text;

  /** The text of a file before any override. */
  public SourceText(String name, String text) {
    this.name = name;
    this.text = text.startsWith("\ufeff") ? text.substring(1) : text;
    IntStream ends =
        Pattern.compile("\r\n?|\n").matcher(this.text).results().mapToInt(MatchResult::end);
    lineStarts = IntStream.concat(IntStream.of(0), ends).toArray();
  }

  /** The text as it now is. */
  public String text() {
    return text;
  }

  /** Replaces the text; whatever is new in it is blamed on {@code cause}. */
  public void change(String changed, String cause) {
    TextReplacement difference = TextReplacement.between(text, changed);
    changes.push(
        new Change(
            difference.offset(), difference.length(), difference.replacement().length(), cause));
    text = changed;
  }

  /** The line and column of an offset, or the override that wrote it. */
  public Location locate(int offset) {
    return locate(offset, offset);
  }

  /** Where a stretch of text begins, or the override that wrote any of it. */
  public Location locate(int start, int end) {
    int from = start;
    int to = Math.max(end, start + 1);
    for (Change change : changes) {
      int after = change.start + change.inserted;
      if (from < after && to > change.start) {
        return new Location(change.cause, 0, 0);
      }
      int shift = from >= after ? change.removed - change.inserted : 0;
      from += shift;
      to += shift;
    }
    int found = Arrays.binarySearch(lineStarts, from);
    int line = found >= 0 ? found : -found - 2;
    return new Location(name, line + 1, from - lineStarts[line] + 1);
  }
}
