package org.otolith.core.figure;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A set of like shapes in a panel, in the units of the axes. A row with NaN in a position is left
 * out, and breaks a line or band. Marks are immutable: each styling call gives a changed copy.
 */
public final class Mark {

  /** The shape. Each is described at the factory of the same name. */
  public enum Kind {
    LINE,
    BAND,
    POINTS,
    INTERVALS,
    BARS,
    BUBBLES,
    CELLS,
    TEXT,
    NODES,
    ARROWS,
    RULE,
    DIAGONAL,
    REGION
  }

  /** The columns of numbers that a mark may have. */
  public enum Channel {
    X,
    Y,
    LOWER,
    UPPER,
    X_END,
    Y_END,
    VALUE
  }

  /** A change to the usual look. */
  public enum Style {
    DASHED,
    THIN,
    HOLLOW,
    HORIZONTAL,
    ANNOTATED
  }

  private final Kind kind;
  private final Map<Channel, double[]> channels = new EnumMap<>(Channel.class);
  private int size = -1;
  private String name = "";
  private List<String> labels = List.of();
  private Optional<Tone> tone = Optional.empty();
  private int styles;

  private Mark(Kind kind) {
    this.kind = kind;
  }

  private static Mark at(Kind kind, double[] x, double[] y) {
    return new Mark(kind).put(Channel.X, x).put(Channel.Y, y);
  }

  /** A line through points, in the order given. */
  public static Mark line(double[] x, double[] y) {
    return at(Kind.LINE, x, y);
  }

  /** A translucent band. Two of them, one within the other, show two intervals. */
  public static Mark band(double[] x, double[] lower, double[] upper) {
    return new Mark(Kind.BAND).put(Channel.X, x).between(lower, upper);
  }

  /** Dots. */
  public static Mark points(double[] x, double[] y) {
    return at(Kind.POINTS, x, y);
  }

  /** Estimates with intervals at positions along x, or along y once {@link #horizontal}. */
  public static Mark intervals(double[] at, double[] estimate, double[] lower, double[] upper) {
    return at(Kind.INTERVALS, at, estimate).between(lower, upper);
  }

  /** Bars from zero at positions along x, or along y once {@link #horizontal}. */
  public static Mark bars(double[] at, double[] height) {
    return at(Kind.BARS, at, height);
  }

  /** Circles whose area shows a value's size and whose colour shows its sign. */
  public static Mark bubbles(double[] x, double[] y, double[] value) {
    return at(Kind.BUBBLES, x, y).put(Channel.VALUE, value);
  }

  /** Unit squares, coloured by the figure's colour scale. */
  public static Mark cells(double[] x, double[] y, double[] value) {
    return at(Kind.CELLS, x, y).put(Channel.VALUE, value);
  }

  /** Text, centred on a point. */
  public static Mark text(double x, double y, String text) {
    return at(Kind.TEXT, one(x), one(y)).labelled(List.of(text));
  }

  /** Text in a box, centred on a point. Arrows to or from that point stop at the box's edge. */
  public static Mark node(double x, double y, String text) {
    return at(Kind.NODES, one(x), one(y)).labelled(List.of(text));
  }

  /** An arrow with a label, which may be empty. Its weight, from 0 to 1, sets its thickness. */
  public static Mark arrow(
      double x, double y, double toX, double toY, double weight, String label) {
    return at(Kind.ARROWS, one(x), one(y))
        .to(toX, toY)
        .put(Channel.VALUE, one(weight))
        .labelled(List.of(label));
  }

  /** A reference line across the panel at a height. */
  public static Mark horizontalRule(double y) {
    return new Mark(Kind.RULE).put(Channel.Y, one(y));
  }

  /** A reference line up the panel. */
  public static Mark verticalRule(double x) {
    return new Mark(Kind.RULE).put(Channel.X, one(x));
  }

  /** The reference line on which y equals x. */
  public static Mark diagonal() {
    return new Mark(Kind.DIAGONAL);
  }

  /** A tinted rectangle. An infinite side reaches the panel's edge. */
  public static Mark region(double x, double y, double toX, double toY) {
    return at(Kind.REGION, one(x), one(y)).to(toX, toY);
  }

  /**
   * Names the series in the legend. Marks of one name share a colour throughout the figure: their
   * tone's, or else the palette's next. A mark of no rows holds a colour without showing.
   */
  public Mark named(String series) {
    Mark copy = copy();
    copy.name = series;
    return copy;
  }

  /** Colours the mark by what it stands for. */
  public Mark tone(Tone newTone) {
    Mark copy = copy();
    copy.tone = Optional.of(newTone);
    return copy;
  }

  /** Gives each row a label, for its tooltip and the saved numbers. */
  public Mark labelled(List<String> rowLabels) {
    Mark copy = copy();
    copy.requireSize(rowLabels.size(), "labels");
    copy.labels = List.copyOf(rowLabels);
    return copy;
  }

  /** Also prints the labels: beside points, and inside cells. */
  public Mark annotated() {
    return with(Style.ANNOTATED);
  }

  /** Colours each point by the figure's colour scale. */
  public Mark colouredBy(double[] value) {
    return copy().put(Channel.VALUE, value);
  }

  /** Draws lines and arrows dashed. */
  public Mark dashed() {
    return with(Style.DASHED);
  }

  /** Draws fine lines or small points, for when there are many. */
  public Mark thin() {
    return with(Style.THIN);
  }

  /** Draws points as rings. */
  public Mark hollow() {
    return with(Style.HOLLOW);
  }

  /** Lays intervals or bars on their side: positions go along y and values along x. */
  public Mark horizontal() {
    return with(Style.HORIZONTAL);
  }

  /** The shape. */
  public Kind kind() {
    return kind;
  }

  /** The number of rows. */
  public int size() {
    return Math.max(0, size);
  }

  /** Whether the mark has a column of numbers. */
  public boolean has(Channel channel) {
    return channels.containsKey(channel);
  }

  /** One number, or NaN where the mark has no such column. */
  public double get(Channel channel, int row) {
    double[] column = channels.get(channel);
    return column == null ? Double.NaN : column[row];
  }

  /** Whether a style was asked for. */
  public boolean is(Style style) {
    return (styles & 1 << style.ordinal()) != 0;
  }

  /** The series' name; empty where it is not in the legend. */
  public String name() {
    return name;
  }

  /** A row's label; may be empty. */
  public String label(int row) {
    return labels.isEmpty() ? "" : labels.get(row);
  }

  /** The tone, where one was given. */
  public Optional<Tone> tone() {
    return tone;
  }

  private Mark with(Style style) {
    Mark copy = copy();
    copy.styles |= 1 << style.ordinal();
    return copy;
  }

  private Mark copy() {
    Mark copy = new Mark(kind);
    copy.channels.putAll(channels);
    copy.size = size;
    copy.name = name;
    copy.labels = labels;
    copy.tone = tone;
    copy.styles = styles;
    return copy;
  }

  private Mark between(double[] lower, double[] upper) {
    return put(Channel.LOWER, lower).put(Channel.UPPER, upper);
  }

  private Mark to(double x, double y) {
    return put(Channel.X_END, one(x)).put(Channel.Y_END, one(y));
  }

  private Mark put(Channel channel, double[] values) {
    requireSize(values.length, channel + " values");
    channels.put(channel, values.clone());
    return this;
  }

  private void requireSize(int rows, String what) {
    if (size >= 0 && rows != size) {
      throw new IllegalArgumentException(
          "a " + kind + " mark of " + size + " rows was given " + rows + " " + what);
    }
    size = rows;
  }

  private static double[] one(double value) {
    return new double[] {value};
  }
}
