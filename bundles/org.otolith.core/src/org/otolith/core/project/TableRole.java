package org.otolith.core.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.otolith.base.Names;
import org.otolith.base.Suggestions;
import org.otolith.data.Table;

/**
 * One of the tables from which a model's project is made.
 *
 * @param name what {@code otolith new --table} calls it
 * @param description what it holds, for the user
 * @param optional whether the model can do without it
 * @param columns what its columns must hold, the keys first
 */
public record TableRole(
    String name, String description, boolean optional, List<ColumnRole> columns) {
  /** Copies the columns. */
  public TableRole {
    columns = List.copyOf(columns);
  }

  /**
   * The table whose columns are matched to roles: a wide one is made long if the roles need that.
   */
  public Table view(Table table) {
    Table asLong = table.isWide() ? table.toLong("value") : table;
    return missing(suggest(asLong)).size() < missing(suggest(table)).size() ? asLong : table;
  }

  /**
   * For each role that a heading seems to answer to, that heading. The user should confirm them.
   */
  public Map<String, String> suggest(Table table) {
    List<String> free = new ArrayList<>(table.columnNames());
    Map<String, String> found = new HashMap<>();
    List<BiPredicate<String, String>> tests =
        List.of(
            (word, heading) -> String.join("", words(word)).equals(String.join("", words(heading))),
            (word, heading) -> word.length() > 2 && words(heading).containsAll(words(word)),
            (word, heading) -> word.length() > 4 && isSlipOf(word, heading));
    for (BiPredicate<String, String> test : tests) {
      columns.stream()
          .filter(role -> !found.containsKey(role.name()))
          .forEach(role -> match(role, test, free, found));
    }
    List<ColumnRole> missing = missing(found);
    if (missing.size() == 1 && free.size() == 1) {
      found.put(missing.get(0).name(), free.get(0));
    }
    Map<String, String> inOrder = new LinkedHashMap<>();
    columns.stream()
        .map(ColumnRole::name)
        .filter(found::containsKey)
        .forEach(role -> inOrder.put(role, found.get(role)));
    return inOrder;
  }

  /** The roles that need a column and have none. */
  public List<ColumnRole> missing(Map<String, String> columnByRole) {
    return columns.stream()
        .filter(role -> !role.optional() && !columnByRole.containsKey(role.name()))
        .toList();
  }

  private static void match(
      ColumnRole role,
      BiPredicate<String, String> test,
      List<String> free,
      Map<String, String> found) {
    for (String word : Stream.concat(Stream.of(role.name()), role.aliases().stream()).toList()) {
      List<String> matches = free.stream().filter(heading -> test.test(word, heading)).toList();
      if (matches.size() == 1) {
        found.put(role.name(), matches.get(0));
        free.remove(matches.get(0));
        return;
      }
    }
  }

  private static boolean isSlipOf(String word, String heading) {
    return Suggestions.closest(word, List.of(heading)).isPresent();
  }

  private static List<String> words(String heading) {
    return List.of(Names.key(heading).split("[^\\p{L}\\p{N}]+"));
  }
}
