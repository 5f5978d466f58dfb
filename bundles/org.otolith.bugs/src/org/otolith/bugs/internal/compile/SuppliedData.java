package org.otolith.bugs.internal.compile;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Problems;
import org.otolith.base.Suggestions;
import org.otolith.bugs.internal.data.NumberArray;
import org.otolith.bugs.internal.syntax.ModelFile;
import org.otolith.bugs.internal.syntax.Statement;

/**
 * Settles which of the arrays in the data files a model gets, and tells of those that it leaves.
 */
final class SuppliedData {
  private SuppliedData() {}

  /** The arrays by name. A fallback is among them unless the data or the model have its name. */
  static Map<String, NumberArray> select(
      ModelFile file, Map<String, NumberArray> given, Problems problems) {
    Map<String, NumberArray> data = new LinkedHashMap<>();
    given.forEach(
        (key, array) -> {
          String name = array.fallbackFor();
          if (name.isEmpty()) {
            data.put(key, array);
          } else if (given.containsKey(name)
              || defines(file.data(), name)
              || defines(file.model(), name)) {
            problems.note(
                array.location(),
                "the first column looks like R's row names, so it is not taken as "
                    + name
                    + "; if it is that, move it from the first place");
          } else {
            data.merge(name, array, SuppliedData::either);
          }
        });
    return data;
  }

  /** Two files may both number their rows, which matters only if the model reads the numbers. */
  private static NumberArray either(NumberArray first, NumberArray second) {
    if (Arrays.equals(first.values(), second.values())) {
      return first;
    }
    String message =
        first.fallbackFor()
            + " is in "
            + first.location().file()
            + " too, with other values; rename one of the columns";
    return first.faults().isEmpty()
        ? NumberArray.unusable(first.location(), List.of(Problem.error(second.location(), message)))
        : first;
  }

  private static boolean defines(List<Statement> block, String name) {
    return block.stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Loop loop
                    ? defines(loop.body(), name)
                    : ((Statement.Relation) statement).target().name().equals(name));
  }

  /**
   * Warns of unused numbers, which may be misspelt. Unused text cannot have been meant as data.
   *
   * @param unobserved the arrays that the model defines and the data lack
   */
  static void reportUnused(
      Map<String, NumberArray> given,
      Set<String> used,
      List<String> unobserved,
      Problems problems) {
    Map<String, Location> numbers = new LinkedHashMap<>();
    given.forEach(
        (name, array) -> {
          if (!used.contains(name) && array.fallbackFor().isEmpty() && array.faults().isEmpty()) {
            numbers.put(name, array.location());
          } else if (array.fallbackFor().equals("X") && !used.contains("X")) {
            problems.note(array.location(), "left out the first column, which numbers the rows");
          }
        });
    if (!numbers.isEmpty()) {
      Map.Entry<String, Location> first = numbers.entrySet().iterator().next();
      problems.warning(
          first.getValue(),
          "the model does not use "
              + String.join(", ", numbers.keySet())
              + Suggestions.didYouMean(first.getKey(), unobserved));
    }
  }
}
