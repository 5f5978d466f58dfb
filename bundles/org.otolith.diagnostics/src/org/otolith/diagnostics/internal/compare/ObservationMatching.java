package org.otolith.diagnostics.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.core.model.Datum;
import org.otolith.core.run.Run;
import org.otolith.diagnostics.internal.shared.FittedData;
import org.otolith.graph.Observation;

/** Matches the observations of several runs one to one, whatever their order in each. */
public final class ObservationMatching {

  private static final double TOLERANCE = 1e-9;

  private record Entry(int place, String keys, Observation observation) {}

  private ObservationMatching() {}

  /**
   * For each run, the places among its fitted observations, in an order common to all.
   *
   * @throws InputException if two runs were fitted to different data
   */
  public static List<int[]> match(List<ComparedRun> candidates) {
    Map<String, Set<String>> common = labels(candidates.get(0).run());
    for (ComparedRun candidate : candidates) {
      Map<String, Set<String>> own = labels(candidate.run());
      // A key such as the population may differ between hypotheses about the same hauls.
      common.entrySet().removeIf(key -> !key.getValue().equals(own.get(key.getKey())));
    }
    List<Entry> first = entries(candidates.get(0).run(), common.keySet());
    List<int[]> places = new ArrayList<>();
    for (ComparedRun candidate : candidates) {
      List<Entry> own = entries(candidate.run(), common.keySet());
      String difference = difference(first, own);
      if (!difference.isEmpty()) {
        throw new InputException(
            candidates.get(0).name()
                + " and "
                + candidate.name()
                + " were fitted to different data ("
                + difference
                + "), so their scores cannot be compared; fit both to the same observations, on the"
                + " same scale");
      }
      places.add(own.stream().mapToInt(Entry::place).toArray());
    }
    return places;
  }

  private static Map<String, Set<String>> labels(Run run) {
    Map<String, Set<String>> labels = new HashMap<>();
    for (Datum datum : run.model().data()) {
      datum
          .keys()
          .forEach((key, label) -> labels.computeIfAbsent(key, any -> new HashSet<>()).add(label));
    }
    return labels;
  }

  private static List<Entry> entries(Run run, Set<String> common) {
    FittedData observed = FittedData.of(run);
    List<Entry> entries = new ArrayList<>();
    for (Observation observation : run.model().graph().observations()) {
      Map<String, String> keys = new TreeMap<>();
      if (observed.has(observation.index())) {
        keys.putAll(observed.datum(observation.index()).keys());
        keys.keySet().retainAll(common);
      }
      if (!observation.heldOut()) {
        entries.add(new Entry(entries.size(), keys.toString(), observation));
      }
    }
    entries.sort(
        Comparator.comparing(Entry::keys).thenComparingDouble(e -> e.observation().value()));
    return entries;
  }

  private static String difference(List<Entry> one, List<Entry> other) {
    if (one.size() != other.size()) {
      return Numbers.count(one.size(), "observation") + " against " + other.size();
    }
    for (int i = 0; i < one.size(); i++) {
      Observation a = one.get(i).observation();
      Observation b = other.get(i).observation();
      if (!one.get(i).keys().equals(other.get(i).keys())) {
        return "one has " + a.name() + " where the other has " + b.name();
      }
      if (Math.abs(a.value() - b.value()) > TOLERANCE * Math.abs(a.value())) {
        return a.name()
            + " is "
            + Numbers.format(a.value(), 10)
            + " against "
            + Numbers.format(b.value(), 10);
      }
      if (a.distribution().family().isDiscrete() != b.distribution().family().isDiscrete()) {
        return "one takes " + a.name() + " as a count and the other as a measurement";
      }
    }
    return "";
  }
}
