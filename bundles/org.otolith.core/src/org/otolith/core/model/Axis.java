package org.otolith.core.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.internal.model.Labels;

/**
 * One dimension of a {@link Quantity}. On an axis of whole numbers a position is the number itself,
 * such as age 3 or year 1995; on an axis of labels positions count from 0. Iterating gives the
 * positions, so that {@code for (int y : years)} reads as the equations do.
 */
public final class Axis implements Iterable<Integer> {
  /** The most positions that an axis can have. */
  public static final int MAX_SIZE = 10_000;

  private final String name;
  private final int first;
  private final List<String> labels;
  private final boolean numeric;
  private final boolean plusGroup;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> exactPositions = new HashMap<>();

  private Axis(String name, int first, List<String> labels, boolean numeric, boolean plusGroup) {
    this.name = name;
    this.first = first;
    this.labels = List.copyOf(labels);
    this.numeric = numeric;
    this.plusGroup = plusGroup;
    for (int i = 0; i < labels.size(); i++) {
      positions.put(Names.key(labels.get(i)), first + i);
      exactPositions.put(labels.get(i), first + i);
    }
  }

  /** The whole numbers from first to last, both included; none if last is the lesser. */
  public static Axis range(String name, int first, int last) {
    requireSize(name, (long) last - first + 1);
    List<String> labels = IntStream.rangeClosed(first, last).mapToObj(Integer::toString).toList();
    return new Axis(name, first, labels, true, false);
  }

  /** The distinct labels, in the order in which they first appear. */
  public static Axis of(String name, Collection<String> labels) {
    Map<String, String> distinct = new LinkedHashMap<>();
    labels.forEach(label -> distinct.putIfAbsent(Names.key(label), Names.clean(label)));
    requireSize(name, distinct.size());
    return new Axis(name, 0, new ArrayList<>(distinct.values()), false, false);
  }

  /** The distinct labels in order, numbers by value, so that the order of rows cannot matter. */
  public static Axis sorted(String name, Collection<String> labels) {
    return of(name, labels.stream().distinct().sorted(Labels::compare).toList());
  }

  private static void requireSize(String name, long size) {
    if (size > MAX_SIZE) {
      throw new InputException(
          "the model would have "
              + size
              + " values of `"
              + name
              + "`, and the limit is "
              + MAX_SIZE
              + "; look for a mistyped "
              + name);
    }
  }

  /** This axis with its last position standing for all later ones, whose data are added to it. */
  public Axis withPlusGroup() {
    return new Axis(name, first, labels, numeric, true);
  }

  /** The part of an axis of whole numbers that lies between two of them, both included. */
  public Axis between(int from, int to) {
    if (!numeric) {
      throw new IllegalStateException(name + " is an axis of labels");
    }
    return range(name, Math.max(from, first), Math.min(to, last()));
  }

  /** Its name, which is also that of the column by which tables join to it. */
  public String name() {
    return name;
  }

  /** The first position. */
  public int first() {
    return first;
  }

  /** The last position. */
  public int last() {
    return first + labels.size() - 1;
  }

  /** The number of positions. */
  public int size() {
    return labels.size();
  }

  /** Whether its positions are the whole numbers that label them. */
  public boolean isNumeric() {
    return numeric;
  }

  /** Whether its last position is a plus group. */
  public boolean hasPlusGroup() {
    return plusGroup;
  }

  /** Whether it has this position. */
  public boolean contains(int position) {
    return position >= first && position <= last();
  }

  /** What results call a position. */
  public String label(int position) {
    return labels.get(position - first);
  }

  /** The labels, in order. */
  public List<String> labels() {
    return labels;
  }

  /** The position of a label, whatever its case, spacing and Unicode normalisation. */
  public OptionalInt find(String label) {
    int exact = exactPositions.getOrDefault(label, -1);
    if (exact >= 0) {
      return OptionalInt.of(exact);
    }
    if (numeric) {
      OptionalInt number = Labels.whole(label);
      return number.isPresent() && contains(number.getAsInt()) ? number : OptionalInt.empty();
    }
    int position = positions.getOrDefault(Names.key(label), -1);
    return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
  }

  /** The positions, in order. */
  public IntStream stream() {
    return IntStream.rangeClosed(first, last());
  }

  @Override
  public Iterator<Integer> iterator() {
    return stream().iterator();
  }

  /** Such as {@code age 3 to 13}, or {@code stock (11)}. */
  @Override
  public String toString() {
    return numeric ? name + " " + first + " to " + last() : name + " (" + size() + ")";
  }
}
