package org.otolith.core.internal.stats;

import java.util.Arrays;

/**
 * Sorts doubles and remembers where each came from, several times faster than a comparison sort.
 *
 * <p>Three radix passes order the leading 33 bits in which the values differ. The rare runs that
 * these leave tied are sorted again on their own.
 */
public final class RadixOrder {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int KEY_BITS = 3 * DIGIT_BITS;
  private static final int INDEX_BITS = Long.SIZE - KEY_BITS;
  private static final int SHORT_RUN = 32;

  private final long[] keys;
  private final long[] packed;
  private final long[] spare;
  private final int[] counts = new int[3 * DIGITS];
  private final int[] origins;
  private final double[] values;

  /** Prepares to sort arrays of this size. */
  public RadixOrder(int size) {
    keys = new long[size];
    packed = new long[size];
    spare = new long[size];
    origins = new int[size];
    values = new double[size];
  }

  /** Sorts a copy of the array; false if it holds a NaN. */
  public boolean sort(double[] unsorted) {
    encode(unsorted);
    sortRange(0, keys.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = unsorted[origins[i]];
    }
    return !Double.isNaN(values[0]) && !Double.isNaN(values[values.length - 1]);
  }

  /** The values in ascending order. */
  public double[] values() {
    return values;
  }

  int[] origins() {
    return origins;
  }

  private void encode(double[] unsorted) {
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(unsorted[i]);
      keys[i] = bits ^ (bits >> 63 >>> 1);
      origins[i] = i;
    }
  }

  private void sortRange(int from, int to) {
    if (to - from <= SHORT_RUN) {
      insertionSort(from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[origins[i]]);
      most = Math.max(most, keys[origins[i]]);
    }
    if (least != most) {
      int dropped = Math.max(0, INDEX_BITS - Long.numberOfLeadingZeros(most - least));
      pack(from, to, least, dropped);
      scatter(spare, packed, from, to, 0);
      scatter(packed, spare, from, to, 1);
      scatter(spare, packed, from, to, 2);
      unpack(from, to);
    }
  }

  private void pack(int from, int to, long least, int dropped) {
    Arrays.fill(counts, 0);
    for (int i = from; i < to; i++) {
      long key = (keys[origins[i]] - least) >>> dropped;
      spare[i] = key << INDEX_BITS | origins[i];
      counts[(int) key & DIGITS - 1]++;
      counts[DIGITS + ((int) (key >>> DIGIT_BITS) & DIGITS - 1)]++;
      counts[2 * DIGITS + (int) (key >>> 2 * DIGIT_BITS)]++;
    }
  }

  private void scatter(long[] source, long[] target, int from, int to, int pass) {
    int base = pass * DIGITS;
    int next = from;
    for (int digit = base; digit < base + DIGITS; digit++) {
      int count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    int shift = INDEX_BITS + pass * DIGIT_BITS;
    for (int i = from; i < to; i++) {
      long entry = source[i];
      target[counts[base + ((int) (entry >>> shift) & DIGITS - 1)]++] = entry;
    }
  }

  private void unpack(int from, int to) {
    int start = from;
    for (int i = from; i < to; i++) {
      origins[i] = (int) packed[i] & Integer.MAX_VALUE;
      if (i + 1 == to || (packed[i] ^ packed[i + 1]) >>> INDEX_BITS != 0) {
        if (i > start) {
          sortRange(start, i + 1);
        }
        start = i + 1;
      }
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int origin = origins[i];
      int place = i;
      while (place > from && keys[origins[place - 1]] > keys[origin]) {
        origins[place] = origins[place - 1];
        place--;
      }
      origins[place] = origin;
    }
  }
}
