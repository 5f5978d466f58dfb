package org.otolith.data;

/**
 * The ages that one label stands for, as {@code 4}, {@code 4-6} and {@code 8+} do.
 *
 * @param first the youngest age
 * @param last the oldest; {@link Integer#MAX_VALUE} for a plus group
 * @since 1.1
 */
public record AgeGroup(int first, int last) {
  /** One age alone. */
  public static AgeGroup of(int age) {
    return new AgeGroup(age, age);
  }

  /** An age and all older ones. */
  public static AgeGroup from(int age) {
    return new AgeGroup(age, Integer.MAX_VALUE);
  }

  /** Whether it has no oldest age. */
  public boolean isPlusGroup() {
    return last == Integer.MAX_VALUE;
  }

  /** Whether it has several ages, and an oldest one. */
  public boolean isRange() {
    return last > first && !isPlusGroup();
  }

  /** Whether two groups have an age in common. */
  public boolean overlaps(AgeGroup other) {
    return first <= other.last && other.first <= last;
  }

  /** Gives {@code 4}, {@code 4-6} or {@code 8+}. */
  @Override
  public String toString() {
    return first + (isPlusGroup() ? "+" : isRange() ? "-" + last : "");
  }
}
