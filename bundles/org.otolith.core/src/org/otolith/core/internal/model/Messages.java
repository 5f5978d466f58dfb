package org.otolith.core.internal.model;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.base.Suggestions;

/** Phrases that several messages share. */
public final class Messages {
  private static final int LISTED = 20;

  private Messages() {}

  /** The end of a message about an unknown word: the closest known one, or else all of them. */
  public static String choices(String word, Collection<String> known) {
    String near = Suggestions.didYouMean(word, known);
    return !near.isEmpty() || known.isEmpty() ? near : "; there are: " + list(known);
  }

  public static String list(Collection<String> items) {
    String shown = items.stream().limit(LISTED).collect(Collectors.joining(", "));
    return items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown;
  }

  public static String keys(Map<String, String> keys) {
    return keysBut("", keys);
  }

  public static String keysBut(String omitted, Map<String, String> keys) {
    StringBuilder text = new StringBuilder();
    keys.forEach(
        (key, label) -> {
          if (!key.equals(omitted)) {
            text.append(text.isEmpty() ? "" : ", ").append(key).append(' ').append(label);
          }
        });
    return text.toString();
  }
}
