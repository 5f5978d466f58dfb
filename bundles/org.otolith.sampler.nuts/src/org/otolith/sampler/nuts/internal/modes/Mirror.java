package org.otolith.sampler.nuts.internal.modes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The likeness of two modes that are one answer written in two ways: with labels swapped, as in a
 * mixture, or with signs changed.
 *
 * @param changed the variables that differ between the two
 * @param swapsLabels whether any of them takes another's value
 */
public record Mirror(int[] changed, boolean swapsLabels) {
  /** Mirror images have the same mass, but the climbs to them stop a little short of the top. */
  private static final double SAME_LOG_MASS = 0.3;

  /** For the same reason, values count as equal within this many standard deviations. */
  private static final double SAME_VALUE = 0.5;

  /** The likeness of two modes, if they are mirror images. */
  private static Optional<Mirror> between(Mode first, Mode second) {
    if (!(Math.abs(first.logMass() - second.logMass()) < SAME_LOG_MASS)) {
      return Optional.empty();
    }
    ModeSummary one = ModeSummary.of(first);
    ModeSummary other = ModeSummary.of(second);
    int[] changed =
        IntStream.range(0, one.centre().length)
            .filter(i -> one.separation(other, i) > SAME_VALUE)
            .toArray();
    int swapped = 0;
    int weights = 0;
    for (int i : changed) {
      double value = one.centre()[i];
      double tolerance = 2 * SAME_VALUE * one.widths()[i];
      IntPredicate takes = j -> Math.abs(Math.abs(other.centre()[j]) - Math.abs(value)) < tolerance;
      boolean passedOn =
          IntStream.of(changed)
              .anyMatch(j -> j != i && Math.abs(other.centre()[j] - value) < tolerance);
      if (!passedOn && takes.test(i) && value * other.centre()[i] < 0) {
        continue;
      }
      if (IntStream.of(changed).filter(j -> j != i).anyMatch(takes)) {
        swapped++;
      } else if (isShare(value) && isShare(other.centre()[i])) {
        weights++;
      } else {
        return Optional.empty();
      }
    }
    // The weights of a mixture's parts change with its labels, but seldom by a plain swap.
    boolean mirrored = swapped >= 2 || changed.length > 0 && swapped + weights == 0;
    return mirrored ? Optional.of(new Mirror(changed, swapped > 0)) : Optional.empty();
  }

  private static boolean isShare(double value) {
    return value > 0 && value < 1;
  }

  /**
   * The likeness of the heaviest of some modes to a mirror image, one of signs alone if there is
   * any.
   */
  public static Optional<Mirror> among(List<Mode> modes) {
    Mode heaviest = Collections.max(modes, Comparator.comparingDouble(Mode::logMass));
    return modes.stream()
        .filter(mode -> mode != heaviest)
        .flatMap(mode -> between(heaviest, mode).stream())
        .min(Comparator.comparing(Mirror::swapsLabels));
  }

  /** The modes that are no mirror image of an earlier one. */
  public static List<Mode> withoutImages(List<Mode> modes) {
    List<Mode> kept = new ArrayList<>();
    for (Mode mode : modes) {
      if (kept.stream().noneMatch(earlier -> between(earlier, mode).isPresent())) {
        kept.add(mode);
      }
    }
    return kept;
  }
}
