package org.otolith.core.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * The draws of split chains in ascending order. The ranks, the folded ranks and both tails all
 * follow from this one ordering.
 */
public final class SplitRanks {
  private final int size;
  private final int[] slotOfDraw;
  private final double[] scoreOfRank;
  private final double[] values;
  private final int[] slots;
  private final double[] distances;
  private final int[] foldedSlots;

  /** Prepares for chains of this length; the middle draw of an odd chain is left out. */
  public SplitRanks(int chains, int length) {
    int half = length / 2;
    size = 2 * chains * half;
    slotOfDraw = new int[chains * length];
    Arrays.fill(slotOfDraw, -1);
    for (int chain = 0; chain < chains; chain++) {
      for (int i = 0; i < half; i++) {
        slotOfDraw[chain * length + i] = 2 * chain * half + i;
        slotOfDraw[(chain + 1) * length - half + i] = (2 * chain + 1) * half + i;
      }
    }
    scoreOfRank = new double[size];
    for (int rank = 0; rank < size / 2; rank++) {
      scoreOfRank[rank] = score(rank);
      scoreOfRank[size - 1 - rank] = -scoreOfRank[rank];
    }
    values = new double[size];
    slots = new int[size];
    distances = new double[size];
    foldedSlots = new int[size];
  }

  /** Takes over the ordering of the whole chains. */
  public void take(RadixOrder order) {
    double[] sorted = order.values();
    int[] origins = order.origins();
    int kept = 0;
    for (int i = 0; i < sorted.length; i++) {
      int slot = slotOfDraw[origins[i]];
      if (slot >= 0) {
        values[kept] = sorted[i];
        slots[kept++] = slot;
      }
    }
  }

  /** Fills the series with the normal scores of the draws. */
  public void normalScores(SplitSeries series) {
    assignScores(values, slots, series);
  }

  /** Fills the series with the normal scores of the draws' distances from the median. */
  public void foldedNormalScores(double median, SplitSeries series) {
    int low = 0;
    int high = size - 1;
    for (int rank = size - 1; rank >= 0; rank--) {
      double below = median - values[low];
      double above = values[high] - median;
      // Which end is farther is a coin toss, so arithmetic beats a branch.
      int fromBelow = (int) (Double.doubleToRawLongBits(above - below) >>> 63);
      int taken = high + (low - high) * fromBelow;
      distances[rank] = Math.abs(values[taken] - median);
      foldedSlots[rank] = slots[taken];
      low += fromBelow;
      high -= 1 - fromBelow;
    }
    assignScores(distances, foldedSlots, series);
  }

  /** Marks the draws on the rarer side of a quantile; false if there are none. */
  public boolean markOneSide(double quantile, SplitIndicator indicator) {
    int atOrBelow = 0;
    int end = size;
    while (atOrBelow < end) {
      int middle = (atOrBelow + end) >>> 1;
      if (values[middle] <= quantile) {
        atOrBelow = middle + 1;
      } else {
        end = middle;
      }
    }
    boolean lowSide = atOrBelow < size / 2;
    indicator.mark(slots, lowSide ? 0 : atOrBelow, lowSide ? atOrBelow : size);
    return atOrBelow > 0 && atOrBelow < size;
  }

  private void assignScores(double[] ascending, int[] places, SplitSeries series) {
    double[] scores = series.values();
    int first = 0;
    for (int last = 0; last < size; last++) {
      if (last + 1 < size && ascending[last + 1] == ascending[last]) {
        continue;
      }
      if (last == first) {
        scores[places[last]] = scoreOfRank[last];
      } else {
        double shared = score((first + last) / 2.0);
        for (int i = first; i <= last; i++) {
          scores[places[i]] = shared;
        }
      }
      first = last + 1;
    }
    series.centre();
  }

  /** Blom's score of a rank counted from 0. */
  private double score(double rank) {
    return Math.sqrt(2) * Erf.erfInv(2 * (rank + 0.625) / (size + 0.25) - 1);
  }
}
