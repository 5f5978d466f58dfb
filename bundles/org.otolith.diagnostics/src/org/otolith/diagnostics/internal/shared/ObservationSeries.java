package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The values that make one series, such as a survey's at one age. A time may have several, as a
 * year has hauls.
 *
 * @param label tells it from the other series of its set; empty if it is alone
 * @param times the times that have values, in order
 * @param members for each time, the indices of its values
 */
public record ObservationSeries(String label, double[] times, int[][] members) {

  /** From the indices at each time. */
  public static ObservationSeries of(String label, SortedMap<Integer, List<Integer>> byTime) {
    double[] times = new double[byTime.size()];
    int[][] members = new int[times.length][];
    int t = 0;
    for (Map.Entry<Integer, List<Integer>> entry : byTime.entrySet()) {
      times[t] = entry.getKey();
      members[t] = new int[entry.getValue().size()];
      for (int k = 0; k < members[t].length; k++) {
        members[t][k] = entry.getValue().get(k);
      }
      t++;
    }
    return new ObservationSeries(label, times, members);
  }

  /** Its name among the series of all sets, such as "survey (age 3)". */
  public String nameIn(String set) {
    return label.isEmpty() ? set : set + " (" + label.replaceFirst("^Age ", "age ") + ")";
  }

  /** The indices of all its values, in order of time. */
  public int[] indices() {
    int size = 0;
    for (int[] atOneTime : members) {
      size += atOneTime.length;
    }
    int[] all = new int[size];
    int next = 0;
    for (int[] atOneTime : members) {
      System.arraycopy(atOneTime, 0, all, next, atOneTime.length);
      next += atOneTime.length;
    }
    return all;
  }

  /** The values of some groups among those of all, in order of group and time. */
  public static double[] pick(List<ObservationSeries> groups, double[] values) {
    List<int[]> indices = new ArrayList<>();
    int size = 0;
    for (ObservationSeries group : groups) {
      indices.add(group.indices());
      size += indices.get(indices.size() - 1).length;
    }
    double[] picked = new double[size];
    int next = 0;
    for (int[] ofGroup : indices) {
      for (int index : ofGroup) {
        picked[next++] = values[index];
      }
    }
    return picked;
  }

  /** The mean of the values at each time. */
  public double[] means(double[] values) {
    double[] means = new double[times.length];
    for (int t = 0; t < means.length; t++) {
      for (int index : members[t]) {
        means[t] += values[index] / members[t].length;
      }
    }
    return means;
  }

  /** One standard normal value for each time from several: NaN where it has none. */
  public double[] combined(double[] residuals) {
    double[] combined = new double[times.length];
    for (int t = 0; t < combined.length; t++) {
      int count = 0;
      for (int index : members[t]) {
        if (!Double.isNaN(residuals[index])) {
          combined[t] += residuals[index];
          count++;
        }
      }
      combined[t] /= Math.sqrt(count);
    }
    return combined;
  }

  /** A value for each of its times, spread over every step from first to last with NaN between. */
  public double[] withGaps(double[] byTime) {
    double[] spread = new double[(int) (times[times.length - 1] - times[0]) + 1];
    Arrays.fill(spread, Double.NaN);
    for (int t = 0; t < times.length; t++) {
      spread[(int) (times[t] - times[0])] = byTime[t];
    }
    return spread;
  }
}
