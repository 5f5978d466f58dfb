package org.otolith.core.internal.model;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.base.Names;
import org.otolith.spec.Range;

/** The labels of axes and keys: which are whole numbers, their order, and which a text names. */
public final class Labels {
  private static final int MOST_DIGITS = 9;
  private static final Pattern WHOLE = Pattern.compile("(-?\\d{1,9})(?:[.,]0*|\\+)?");

  private Labels() {}

  /** The labels that a text names: one, several with commas between them, or a range. */
  public static Predicate<String> namedBy(String text) {
    Set<String> keys = new HashSet<>(List.of(Names.key(text)));
    Stream.of(text.split(",")).map(Names::key).forEach(keys::add);
    Optional<Range> range = Range.parse(text);
    return label -> {
      OptionalInt number = whole(label);
      return range.isPresent() && number.isPresent() && range.get().contains(number.getAsInt())
          || keys.contains(Names.key(label));
    };
  }

  /** Whole numbers come first, by value, and then words. */
  public static int compare(String a, String b) {
    if (isPlainNumber(a) && isPlainNumber(b) && a.length() == b.length()) {
      return a.compareTo(b);
    }
    OptionalInt x = whole(a);
    OptionalInt y = whole(b);
    if (x.isPresent() != y.isPresent()) {
      return x.isPresent() ? -1 : 1;
    }
    int order =
        x.isPresent()
            ? Integer.compare(x.getAsInt(), y.getAsInt())
            : Names.key(a).compareTo(Names.key(b));
    return order != 0 ? order : a.compareTo(b);
  }

  /** The whole number that a label stands for, as {@code 8}, {@code 8.0} and {@code 8+} do. */
  public static OptionalInt whole(String label) {
    if (isPlainNumber(label)) {
      return OptionalInt.of(Integer.parseInt(label));
    }
    if (!label.isEmpty() && Character.isLetter(label.charAt(0))) {
      return OptionalInt.empty();
    }
    Matcher matcher = WHOLE.matcher(label.strip());
    return matcher.matches()
        ? OptionalInt.of(Integer.parseInt(matcher.group(1)))
        : OptionalInt.empty();
  }

  /** The usual case, which every row meets several times, needs no pattern. */
  private static boolean isPlainNumber(String label) {
    for (int i = 0; i < label.length(); i++) {
      if (label.charAt(i) < '0' || label.charAt(i) > '9') {
        return false;
      }
    }
    return !label.isEmpty() && label.length() <= MOST_DIGITS;
  }
}
