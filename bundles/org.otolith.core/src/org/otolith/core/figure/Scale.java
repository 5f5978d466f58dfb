package org.otolith.core.figure;

import java.util.List;

/**
 * One axis of a figure. Start from {@link #linear}, {@link #log}, {@link #categories} or {@link
 * #hidden}; each further call gives a changed copy.
 */
public final class Scale {

  /** How values become positions. */
  public enum Kind {
    /** Equal steps. Where every value is whole, as years are, so are the ticks. */
    LINEAR,
    /** Equal ratios. Values of zero or less are not drawn. */
    LOG,
    /** Equal steps in the square root, which suits counts with zeros among them. */
    ROOT,
    /** Position 0 is the first category: leftmost, or at the top. */
    CATEGORIES,
    /** Equal steps with no ticks or label, for diagrams. */
    HIDDEN
  }

  private final Kind kind;
  private final String label;
  private final List<String> names;
  private double min = Double.NaN;
  private double max = Double.NaN;
  private double included = Double.NaN;
  private boolean perPanel;

  private Scale(Kind kind, String label, List<String> names) {
    this.kind = kind;
    this.label = label;
    this.names = List.copyOf(names);
  }

  /** An axis of equal steps. */
  public static Scale linear(String label) {
    return new Scale(Kind.LINEAR, label, List.of());
  }

  /** A logarithmic axis, labelled in the values' own units. */
  public static Scale log(String label) {
    return new Scale(Kind.LOG, label, List.of());
  }

  /** A square-root axis from zero, labelled in the values' own units. */
  public static Scale root(String label) {
    return new Scale(Kind.ROOT, label, List.of()).including(0);
  }

  /** An axis of names, on which a mark's position is the index of its name. */
  public static Scale categories(String label, List<String> names) {
    return new Scale(Kind.CATEGORIES, label, names);
  }

  /** An axis that is not drawn. */
  public static Scale hidden() {
    return new Scale(Kind.HIDDEN, "", List.of());
  }

  /** Adds the unit to the label, in brackets. An empty unit changes nothing. */
  public Scale unit(String unit) {
    return copy(unit.isBlank() ? label : label + " (" + unit + ")");
  }

  /** Fixes the ends; NaN lets an end follow the marks. What lies outside is clipped. */
  public Scale range(double from, double to) {
    Scale copy = copy(label);
    copy.min = from;
    copy.max = to;
    return copy;
  }

  /** Makes the axis reach a value, often zero, even where no mark does. */
  public Scale including(double value) {
    Scale copy = copy(label);
    copy.included = value;
    return copy;
  }

  /** Gives each panel its own range, where by default all panels share one. */
  public Scale free() {
    Scale copy = copy(label);
    copy.perPanel = true;
    return copy;
  }

  private Scale copy(String newLabel) {
    Scale copy = new Scale(kind, newLabel, names);
    copy.min = min;
    copy.max = max;
    copy.included = included;
    copy.perPanel = perPanel;
    return copy;
  }

  /** How values become positions. */
  public Kind kind() {
    return kind;
  }

  /** The label, with its unit. */
  public String label() {
    return label;
  }

  /** The categories; empty on other kinds of axis. */
  public List<String> names() {
    return names;
  }

  /** The fixed lower end, or NaN. */
  public double min() {
    return min;
  }

  /** The fixed upper end, or NaN. */
  public double max() {
    return max;
  }

  /** The value that the axis must reach, or NaN. */
  public double included() {
    return included;
  }

  /** Whether each panel has its own range. */
  public boolean isFree() {
    return perPanel;
  }
}
