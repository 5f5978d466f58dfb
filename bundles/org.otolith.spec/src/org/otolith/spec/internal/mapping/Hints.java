package org.otolith.spec.internal.mapping;

import java.util.Collection;
import org.eclipse.emf.ecore.EClass;
import org.otolith.base.Suggestions;

/** The second half of a message: what the user probably meant. */
public final class Hints {
  private Hints() {}

  /** A guess at the word meant, or nothing. */
  public static String closest(String word, Collection<String> known) {
    return Suggestions.closest(word, known)
        .map(best -> "; did you mean `" + best + "`?")
        .orElse("");
  }

  /** A guess at the word meant, or else the list of them. */
  public static String among(String word, Collection<String> known) {
    String closest = closest(word, known);
    return closest.isEmpty() && !known.isEmpty()
        ? "; choose from " + String.join(", ", known)
        : closest;
  }

  /** Explains a key that the class does not have. */
  public static String unknownKey(String word, EClass type) {
    String message = "unknown key `" + word + "`";
    if (word.endsWith(")")) {
      return message + "; inside braces, a value that holds a comma needs quotes";
    }
    if (word.contains(":") || word.contains("=")) {
      return message + "; write `key: value`, with a space after the colon";
    }
    if (word.matches("\\d+")) {
      return message + "; write decimals with a point, and lists in brackets";
    }
    return message + among(word, Key.of(type).stream().map(Key::name).toList());
  }
}
