package org.otolith.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.Quantities;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/**
 * A named array of expressions over axes, such as numbers by age and year. Cells may be left empty.
 * Observations can observe it, and runs report the cells that are not constant, under names such as
 * {@code N[3,1995]}. It can be changed only while its model is being defined.
 */
public sealed class Quantity permits Parameter {
  private static final long MAX_CELLS = 2_000_000;

  private final GraphDraft draft;
  private final Quantities quantities;
  private final String name;
  private final String title;
  private final List<Axis> axes;
  private final @Nullable Expr[] cells;
  private String unit = "";
  private String alias;
  private boolean reported = true;
  private boolean featured;
  private boolean state;
  private boolean recruitment;
  private @Nullable ToDoubleFunction<int[]> logCentre;

  Quantity(GraphDraft draft, Quantities quantities, String name, String title, List<Axis> axes) {
    this.draft = draft;
    this.quantities = quantities;
    this.name = name;
    this.alias = name;
    this.title = title;
    this.axes = List.copyOf(axes);
    double size = axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    if (size > MAX_CELLS) {
      throw new InputException(
          "`"
              + name
              + "` over "
              + axes
              + " would have more than "
              + MAX_CELLS
              + " cells, which is the limit; look for a mistyped year or age");
    }
    cells = new @Nullable Expr[(int) size];
  }

  /** Gives it a unit, for the axes of figures. */
  public Quantity in(String unitName) {
    draft.requireOpen();
    unit = unitName;
    return this;
  }

  /** Gives it a second, plain name for the {@code observes} key, such as {@code numbers}. */
  public Quantity observedAs(String word) {
    draft.requireOpen();
    alias = word;
    return this;
  }

  /** Leaves it out of a run's summary and draws. It can still be observed and drawn in figures. */
  public Quantity unreported() {
    draft.requireOpen();
    reported = false;
    return this;
  }

  /** Marks it as a main result, which retrospectives, forecasts and comparisons show. */
  public Quantity featured() {
    draft.requireOpen();
    featured = true;
    return this;
  }

  /**
   * Says that its cells are the logarithms of what users care about, such as an abundance. Ratios,
   * such as Mohn's rho, are then those of the exponentials.
   *
   * @since 1.1
   */
  public Quantity logarithmic() {
    return logarithmic(at -> 0);
  }

  /**
   * As {@link #logarithmic()}, where the logarithms have been centred.
   *
   * @param centre gives what has been subtracted from the cell at a position
   * @since 1.1
   */
  public Quantity logarithmic(ToDoubleFunction<int[]> centre) {
    draft.requireOpen();
    logCentre = centre;
    return this;
  }

  /**
   * Marks it as the recruits, which a forecast can take from recent years. Its cells in forecast
   * years must be made by {@link #state} or {@link #logState}.
   *
   * @since 1.1
   */
  public Quantity asRecruitment() {
    draft.requireOpen();
    recruitment = true;
    return this;
  }

  /** Gives the rate Z, over the same axes, by which a survey at time t sees exp(-t Z) of it. */
  public Quantity decaysAt(Quantity rate) {
    draft.requireOpen();
    quantities.setDecayRate(this, rate);
    return this;
  }

  /** Sets the cell at one position of each axis, and returns the value. */
  public Expr set(Expr value, int... at) {
    draft.requireOpen();
    cells[offset(at)] = value;
    return value;
  }

  /** Makes a cell a latent state. A normal whose standard deviation is 0 gives its mean instead. */
  public Expr state(Distribution distribution, int... at) {
    state = true;
    return set(draft.state(name(at), distribution), at);
  }

  /** Makes the logarithm of a cell a latent state, and returns the cell. */
  public Expr logState(Distribution ofLogarithm, int... at) {
    state = true;
    return set(Functions.exp(draft.state("log_" + name(at), ofLogarithm)), at);
  }

  /**
   * The cell at one position of each axis.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public Expr get(int... at) {
    Expr value = cells[offset(at)];
    if (value == null) {
      throw new IllegalArgumentException(name(at) + " has no value");
    }
    return value;
  }

  /** Whether there is such a cell, with a value. */
  public boolean has(int... at) {
    return within(at) && cells[offset(at)] != null;
  }

  /** The positions of the cells that have values, with the last axis changing fastest. */
  public List<int[]> positions() {
    List<int[]> filled = new ArrayList<>();
    for (int offset = 0; offset < cells.length; offset++) {
      if (cells[offset] != null) {
        int[] at = new int[axes.size()];
        for (int k = at.length - 1, rest = offset; k >= 0; rest /= axes.get(k--).size()) {
          at[k] = axes.get(k).first() + rest % axes.get(k).size();
        }
        filled.add(at);
      }
    }
    return filled;
  }

  /** The cells that have values, in the order of {@link #positions}. */
  public List<Expr> values() {
    return positions().stream().map(this::get).toList();
  }

  /** Its symbol. */
  public String name() {
    return name;
  }

  /** The name of a cell, such as {@code ssb[1995]}. */
  public String name(int... at) {
    return at.length == 0
        ? name
        : IntStream.range(0, at.length)
            .mapToObj(k -> axes.get(k).label(at[k]))
            .collect(Collectors.joining(",", name + "[", "]"));
  }

  /** What it is, in a few words. */
  public String title() {
    return title;
  }

  /** Its unit; empty if it has none. */
  public String unit() {
    return unit;
  }

  /** Its axes; none for a single value. */
  public List<Axis> axes() {
    return axes;
  }

  /** The place among its axes of the one with this name; -1 if there is none. */
  public int axisIndex(String axisName) {
    return IntStream.range(0, axes.size())
        .filter(k -> Names.same(axes.get(k).name(), axisName))
        .findFirst()
        .orElse(-1);
  }

  /** Whether runs report it. */
  public boolean isReported() {
    return reported;
  }

  /** Whether it is a main result. */
  public boolean isFeatured() {
    return featured;
  }

  /**
   * Whether its cells are logarithms: if it says so, or its name starts with {@code log_} or {@code
   * ln_}.
   *
   * @since 1.1
   */
  public boolean isLogarithmic() {
    return logCentre != null || name.startsWith("log_") || name.startsWith("ln_");
  }

  /**
   * What has been subtracted from the logarithm in a cell; 0 unless it is centred.
   *
   * @since 1.1
   */
  public double logCentre(int... at) {
    ToDoubleFunction<int[]> centre = logCentre;
    return centre == null ? 0 : centre.applyAsDouble(at);
  }

  /**
   * Whether it holds the recruits.
   *
   * @since 1.1
   */
  public boolean isRecruitment() {
    return recruitment;
  }

  /** Whether any of its cells is a latent state. */
  public boolean isState() {
    return state;
  }

  /** What the {@code observes} key calls it: its plain name if it has one, or else its symbol. */
  public String alias() {
    return alias;
  }

  private boolean within(int[] at) {
    if (at.length != axes.size()) {
      throw new IllegalArgumentException(name + " needs a position on each of " + axes);
    }
    for (int k = 0; k < at.length; k++) {
      if (!axes.get(k).contains(at[k])) {
        return false;
      }
    }
    return true;
  }

  private int offset(int[] at) {
    if (!within(at)) {
      throw new IllegalArgumentException(name + Arrays.toString(at) + " lies outside " + axes);
    }
    int offset = 0;
    for (int k = 0; k < at.length; k++) {
      offset = offset * axes.get(k).size() + at[k] - axes.get(k).first();
    }
    return offset;
  }

  @Override
  public String toString() {
    return name + axes;
  }
}
