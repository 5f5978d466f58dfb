package org.otolith.bugs.internal.data;

import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;

/**
 * A named array of a data file.
 *
 * @param values with the first index moving fastest; NaN stands for NA
 * @param extents the size of each dimension
 * @param faults why it cannot be used, as with a table's column of text; mostly none
 * @param fallbackFor the name under which a model gets it only if neither the model nor other data
 *     have that name, as with a column of row numbers; mostly empty
 */
public record NumberArray(
    Location location, double[] values, int[] extents, List<Problem> faults, String fallbackFor) {
  /** An array that can be used. */
  public NumberArray(Location location, double[] values, int[] extents) {
    this(location, values, extents, List.of(), "");
  }

  /** Something other than numbers, which is an error only if the model uses it. */
  public static NumberArray unusable(Location location, List<Problem> faults) {
    return new NumberArray(location, new double[0], new int[] {0}, faults, "");
  }

  NumberArray asFallbackFor(String name) {
    return new NumberArray(location, values, extents, faults, name);
  }

  /** A vector. */
  public static NumberArray vector(Location location, double... values) {
    return new NumberArray(location, values, new int[] {values.length});
  }

  /** An array whose values are given with the last index moving fastest. */
  static NumberArray rowMajor(Location location, double[] values, int... extents) {
    double[] ordered = new double[values.length];
    for (int target = 0; target < ordered.length; target++) {
      int rest = target;
      int source = 0;
      for (int extent : extents) {
        source = source * extent + rest % extent;
        rest /= extent;
      }
      ordered[target] = values[source];
    }
    return new NumberArray(location, ordered, extents);
  }
}
