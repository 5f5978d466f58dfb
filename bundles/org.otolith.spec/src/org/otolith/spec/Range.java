package org.otolith.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;

/**
 * A set of whole numbers, such as ages or years, written {@code 3}, {@code 0-3}, {@code 8+} or
 * {@code 0-2, 5}.
 */
public final class Range {
  private static final Pattern PART =
      Pattern.compile("(\\d{1,9})\\s*(?:(\\+)|(?:[-\u2013:]|\\.\\.|to)\\s*(\\d{1,9}))?");

  private record Span(int first, int last) {}

  private final List<Span> spans;

  private Range(List<Span> spans) {
    this.spans = List.copyOf(spans);
  }

  /** The numbers from {@code first} to {@code last}, both included. */
  public static Range of(int first, int last) {
    if (last < first) {
      throw new IllegalArgumentException("A range cannot run from " + first + " down to " + last);
    }
    return new Range(List.of(new Span(first, last)));
  }

  /** Reads a range; empty if the text is not one, or runs backwards. */
  public static Optional<Range> parse(String text) {
    List<Span> spans = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher matcher = PART.matcher(part.strip());
      if (!matcher.matches()) {
        return Optional.empty();
      }
      int first = Integer.parseInt(matcher.group(1));
      String end = matcher.group(3);
      int last = end == null ? first : Integer.parseInt(end);
      if (last < first) {
        return Optional.empty();
      }
      spans.add(new Span(first, matcher.group(2) == null ? last : Integer.MAX_VALUE));
    }
    return Optional.of(new Range(spans));
  }

  /** Whether the number is in the range. */
  public boolean contains(int number) {
    return spans.stream().anyMatch(span -> span.first <= number && number <= span.last);
  }

  /** Whether the two ranges have a number in common. */
  public boolean overlaps(Range other) {
    return spans.stream().anyMatch(span -> other.contains(span.first))
        || other.spans.stream().anyMatch(span -> contains(span.first));
  }

  /** The least number. */
  public int first() {
    return spans.stream().mapToInt(Span::first).min().orElseThrow();
  }

  /** The greatest number, or {@link Integer#MAX_VALUE} if the range is open. */
  public int last() {
    return spans.stream().mapToInt(Span::last).max().orElseThrow();
  }

  /**
   * Whether it has every number from its first to its last.
   *
   * @since 1.1
   */
  public boolean isUnbroken() {
    return spans.stream().allMatch(span -> span.last == last() || contains(span.last + 1));
  }

  /** Whether the range has no end, as in {@code 8+}. */
  public boolean isOpen() {
    return last() == Integer.MAX_VALUE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Range range && spans.equals(range.spans);
  }

  @Override
  public int hashCode() {
    return spans.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (Span span : spans) {
      String end = span.last == span.first ? "" : "-" + span.last;
      text.add(span.first + (span.last == Integer.MAX_VALUE ? "+" : end));
    }
    return text.toString();
  }
}
