package org.otolith.core.internal.stats;

import java.util.Arrays;

/** Half chains of zeros and ones, kept as bits so that a lag costs one step for 64 draws. */
public final class SplitIndicator extends SplitChains {
  private final int words;
  private final long[] bits;
  private final int[] ones;

  /** For each chain, how often a one is a member of a pair at the latest lag. */
  private final int[] paired;

  /** Prepares for so many half chains of this length. */
  public SplitIndicator(int count, int length) {
    super(count, length);
    words = length / Long.SIZE + 2;
    bits = new long[count * words];
    ones = new int[count];
    paired = new int[count];
  }

  /** Sets the draws at a range of slots to one, and the rest to zero. */
  void mark(int[] slots, int from, int to) {
    Arrays.fill(bits, 0);
    Arrays.fill(ones, 0);
    for (int i = from; i < to; i++) {
      int half = slots[i] / length;
      int draw = slots[i] - half * length;
      bits[half * words + draw / Long.SIZE] |= 1L << draw;
      ones[half]++;
    }
    for (int half = 0; half < count; half++) {
      means[half] = (double) ones[half] / length;
      paired[half] = 2 * ones[half];
    }
  }

  @Override
  double withinVariance() {
    double squares = 0;
    for (int half = 0; half < count; half++) {
      squares += ones[half] * (1 - means[half]);
    }
    return squares / count / (length - 1);
  }

  @Override
  double laggedProducts(int lag) {
    double sum = 0;
    for (int half = 0; half < count; half++) {
      paired[half] -= bit(half, lag - 1) + bit(half, length - lag);
      double mean = means[half];
      sum += coincidences(half, lag) - mean * paired[half] + (length - lag) * mean * mean;
    }
    return sum;
  }

  private int bit(int half, int draw) {
    return (int) (bits[half * words + draw / Long.SIZE] >>> draw) & 1;
  }

  private int coincidences(int half, int lag) {
    int skip = lag / Long.SIZE;
    int shift = lag % Long.SIZE;
    int both = 0;
    for (int i = half * words; i < (half + 1) * words - skip - 1; i++) {
      long later = bits[i + skip] >>> shift | bits[i + skip + 1] << 1 << (Long.SIZE - 1 - shift);
      both += Long.bitCount(bits[i] & later);
    }
    return both;
  }
}
