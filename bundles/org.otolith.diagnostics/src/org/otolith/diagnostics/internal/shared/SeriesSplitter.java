package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Quantity;

/** Splits a set's observations into series: by the axes of what it observes, and other few keys. */
final class SeriesSplitter {

  private static final int MOST_BY_OWN_KEYS = 16;
  private static final int MOST_WITHOUT_QUANTITY = 60;

  private final ObservationSet set;
  private final List<Datum> data;
  private final Map<String, Map<String, Integer>> levels = new LinkedHashMap<>();

  SeriesSplitter(ObservationSet set, List<Datum> data, String timeKey) {
    this.set = set;
    this.data = data;
    for (Datum datum : data) {
      for (Map.Entry<String, String> key : datum.keys().entrySet()) {
        Map<String, Integer> seen = levels.computeIfAbsent(key.getKey(), name -> new HashMap<>());
        seen.putIfAbsent(key.getValue(), seen.size());
      }
    }
    levels.remove(timeKey);
    levels.values().removeIf(seen -> seen.size() < 2);
  }

  /** The series; where there are no years, the place in the set stands for time. */
  List<ObservationSeries> groups(boolean timed) {
    List<String> keys = timed ? chooseKeys() : List.of();
    Map<String, SortedMap<Integer, List<Integer>>> series = new HashMap<>();
    Map<String, Datum> examples = new LinkedHashMap<>();
    for (int i = 0; i < data.size(); i++) {
      Datum datum = data.get(i);
      String label = label(datum, keys);
      examples.putIfAbsent(label, datum);
      series
          .computeIfAbsent(label, any -> new TreeMap<>())
          .computeIfAbsent(timed ? datum.year().getAsInt() : i + 1, any -> new ArrayList<>())
          .add(datum.observation().index());
    }
    Comparator<Map.Entry<String, Datum>> order = (a, b) -> 0;
    for (String key : keys) {
      order = order.thenComparingInt(entry -> rank(key, entry.getValue()));
    }
    List<Map.Entry<String, Datum>> sorted = new ArrayList<>(examples.entrySet());
    sorted.sort(order);
    List<ObservationSeries> groups = new ArrayList<>();
    for (Map.Entry<String, Datum> entry : sorted) {
      groups.add(
          ObservationSeries.of(entry.getKey(), Objects.requireNonNull(series.get(entry.getKey()))));
    }
    return groups;
  }

  private List<String> chooseKeys() {
    List<String> keys = new ArrayList<>();
    for (Axis axis : set.quantity().map(Quantity::axes).orElse(List.of())) {
      if (levels.containsKey(axis.name())) {
        keys.add(axis.name());
      }
    }
    int most = set.quantity().isPresent() ? MOST_BY_OWN_KEYS : MOST_WITHOUT_QUANTITY;
    for (Map.Entry<String, Map<String, Integer>> key : levels.entrySet()) {
      if (!keys.contains(key.getKey()) && key.getValue().size() <= most) {
        keys.add(key.getKey());
        if (data.stream().map(datum -> label(datum, keys)).distinct().count() > most) {
          keys.remove(key.getKey());
        }
      }
    }
    return keys;
  }

  private Optional<Axis> axis(String key) {
    for (Axis axis : set.quantity().map(Quantity::axes).orElse(List.of())) {
      if (axis.name().equals(key)) {
        return Optional.of(axis);
      }
    }
    return Optional.empty();
  }

  private int rank(String key, Datum datum) {
    String level = datum.keys().getOrDefault(key, "");
    if (isWhole(level)) {
      return Integer.parseInt(level);
    }
    int seen = levels.getOrDefault(key, Map.of()).getOrDefault(level, 0);
    return axis(key).map(axis -> axis.find(level).orElse(seen)).orElse(seen);
  }

  private String label(Datum datum, List<String> keys) {
    StringJoiner label = new StringJoiner(", ");
    for (String key : keys) {
      String level = datum.keys().getOrDefault(key, "");
      String name = label.length() == 0 ? Phrases.capitalised(key) : key;
      label.add(isWhole(level) ? name + " " + level + plus(key, level) : level);
    }
    return label.toString();
  }

  private String plus(String key, String level) {
    Optional<Axis> axis = axis(key);
    boolean last = axis.isPresent() && axis.get().last() == Integer.parseInt(level);
    return last && axis.get().hasPlusGroup() ? "+" : "";
  }

  private static boolean isWhole(String text) {
    boolean whole = !text.isEmpty() && text.length() < 10;
    for (int i = 0; whole && i < text.length(); i++) {
      whole = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return whole;
  }
}
