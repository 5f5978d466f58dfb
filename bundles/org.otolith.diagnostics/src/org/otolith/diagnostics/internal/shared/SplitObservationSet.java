package org.otolith.diagnostics.internal.shared;

import java.util.List;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.ObservationSet;

/**
 * One set of observations, split into series.
 *
 * @param timed whether the groups' times are years, and not merely places in the set
 * @param time the horizontal scale for them
 * @param kind what sort of numbers it holds
 */
public record SplitObservationSet(
    ObservationSet set,
    List<ObservationSeries> groups,
    boolean timed,
    Scale time,
    SplitObservationSet.Kind kind) {

  /** The sorts of observed numbers. */
  public enum Kind {
    /** Whole numbers. */
    COUNTS,
    /** Numbers that can only be above zero. */
    POSITIVE,
    /** Any others. */
    REAL;

    /** The scale on which such numbers have a spread that does not grow with their size. */
    public double stabilised(double value) {
      return switch (this) {
        case COUNTS -> Math.log(1 + Math.max(0, value));
        case POSITIVE -> Math.log(value);
        case REAL -> value;
      };
    }

    /** Some of the values, on that scale. */
    public double[] stabilised(double[] values, int[] indices) {
      double[] chosen = new double[indices.length];
      for (int i = 0; i < chosen.length; i++) {
        chosen[i] = stabilised(values[indices[i]]);
      }
      return chosen;
    }

    /** That scale, in words. */
    public String words() {
      return switch (this) {
        case COUNTS -> "ln(count + 1)";
        case POSITIVE -> "ln(value)";
        case REAL -> "the values";
      };
    }
  }

  /** What the specification calls it, unless that is a lone letter that tells a reader nothing. */
  public String name() {
    return set.name().length() == 1 && !set.title().isEmpty() ? set.title() : set.name();
  }

  /** A series' name among those of all sets. */
  public String name(ObservationSeries group) {
    return group.nameIn(name());
  }
}
