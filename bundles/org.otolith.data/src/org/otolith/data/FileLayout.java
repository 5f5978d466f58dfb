package org.otolith.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a table lay in its file, as its reader understood that.
 *
 * @param title the text above the table; empty if there is none
 * @param assumptions what was taken for granted, in phrases such as "decimal points"
 * @param otherRows how many rows were no data, by a phrase that completes "left out 2 rows"
 * @since 1.1
 */
public record FileLayout(String title, List<String> assumptions, Map<String, Integer> otherRows) {
  /** Copies the collections, in their order. */
  public FileLayout {
    assumptions = List.copyOf(assumptions);
    otherRows = Collections.unmodifiableMap(new LinkedHashMap<>(otherRows));
  }
}
