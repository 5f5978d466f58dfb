package org.otolith.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Numbers;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.graph.Rng;

/** The data that several models have in common, and the fold that holds out each of them. */
final class FoldPlan {
  private static final long STREAM = 0x666f6c64;

  /** For each model, its data in an order that all share. */
  final List<List<Datum>> data = new ArrayList<>();

  /** For each shared datum, what it is held out with: its event or its year. */
  final List<String> units = new ArrayList<>();

  /** How many data only some of the models observe. */
  final int unshared;

  private final Folds folds;
  private final Map<String, Integer> foldOfUnit = new HashMap<>();

  FoldPlan(List<Model> models, Folds folds, long seed) {
    this.folds = folds;
    List<Map<List<Object>, Datum>> identified = models.stream().map(FoldPlan::identify).toList();
    List<List<Object>> shared =
        identified.get(0).keySet().stream()
            .filter(id -> identified.stream().allMatch(own -> own.containsKey(id)))
            .toList();
    if (shared.isEmpty()) {
      throw new InputException(
          "the models have no observations in common, so their scores cannot be compared");
    }
    unshared =
        (int) identified.stream().flatMap(own -> own.keySet().stream()).distinct().count()
            - shared.size();
    identified.forEach(
        own -> data.add(shared.stream().map(id -> Objects.requireNonNull(own.get(id))).toList()));
    data.get(0)
        .forEach(
            datum ->
                units.add(
                    folds.by() == Folds.By.EVENT ? datum.event() : Integer.toString(year(datum))));
    assign(seed);
  }

  /** Knows a datum by its place and value, which do not depend on the model that observes it. */
  private static Map<List<Object>, Datum> identify(Model model) {
    Map<List<Object>, Datum> byIdentity = new LinkedHashMap<>();
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (Datum datum : model.data()) {
      Location place = datum.reading().location();
      List<Object> cell =
          List.of(
              place.file().replaceAll(".*[/\\\\]", ""),
              datum.reading().rows().isEmpty() ? datum.observation().name() : place.line(),
              datum.year(),
              datum.keys().getOrDefault("age", ""),
              Numbers.format(datum.observation().value(), 10));
      if (!datum.observation().heldOut()) {
        byIdentity.put(List.of(cell, seen.merge(cell, 1, Integer::sum)), datum);
      }
    }
    return byIdentity;
  }

  private static int year(Datum datum) {
    return datum
        .year()
        .orElseThrow(
            () ->
                new InputException(
                    datum.observation().name() + " has no year; choose folds by event"));
  }

  private void assign(long seed) {
    List<String> order = new ArrayList<>(new LinkedHashSet<>(units));
    if (folds.by() != Folds.By.EVENT) {
      order.sort(Comparator.comparingInt(Integer::parseInt));
    }
    if (folds.by() == Folds.By.FUTURE) {
      StudyFolder.requireWithin("folds", folds.count(), 1, order.size() - 2);
      order = order.subList(order.size() - folds.count(), order.size());
    } else {
      StudyFolder.requireWithin("folds", folds.count(), 2, order.size());
      Rng random = Rng.of(seed, STREAM);
      for (int i = order.size() - 1; i > 0; i--) {
        Collections.swap(order, i, (int) Long.remainderUnsigned(random.nextLong(), i + 1));
      }
    }
    for (int i = 0; i < order.size(); i++) {
      foldOfUnit.put(order.get(i), i % folds.count());
    }
  }

  /** The places, among the shared data, of those that a fold scores. */
  List<Integer> scored(int fold) {
    return IntStream.range(0, units.size())
        .filter(i -> foldOfUnit.getOrDefault(units.get(i), -1) == fold)
        .boxed()
        .toList();
  }

  /** The indices, in one model's graph, of the observations that a fold does not fit. */
  List<Integer> heldOut(Model model, int which, int fold) {
    List<Datum> own = scored(fold).stream().map(data.get(which)::get).toList();
    Predicate<Datum> hidden;
    if (folds.by() == Folds.By.EVENT) {
      Set<Datum> chosen = Set.copyOf(own);
      hidden = chosen::contains;
    } else {
      Set<Integer> years = own.stream().map(FoldPlan::year).collect(Collectors.toSet());
      int first = folds.by() == Folds.By.FUTURE ? Collections.min(years) : Integer.MAX_VALUE;
      hidden =
          datum -> datum.year().stream().anyMatch(year -> year >= first || years.contains(year));
    }
    return model.data().stream()
        .filter(hidden.or(datum -> datum.observation().heldOut()))
        .map(datum -> datum.observation().index())
        .toList();
  }
}
