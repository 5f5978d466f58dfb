package org.otolith.report.internal.layout;

import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;
import org.otolith.core.figure.Scale;

/** How far the marks on one axis reach. */
final class AxisExtent {

  private final Scale scale;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private boolean whole = true;
  private boolean padded;

  AxisExtent(Scale scale) {
    this.scale = scale;
    add(scale.included());
  }

  /** Takes in what a mark puts on the horizontal axis, or else on the vertical one. */
  void add(Mark mark, boolean horizontalAxis) {
    boolean positions = horizontalAxis != mark.is(Mark.Style.HORIZONTAL);
    padded |= mark.kind() != Mark.Kind.CELLS;
    for (int row = 0; row < mark.size(); row++) {
      double value = mark.get(positions ? Channel.X : Channel.Y, row);
      add(value);
      add(mark.get(positions ? Channel.X_END : Channel.Y_END, row));
      if (!positions) {
        add(mark.get(Channel.LOWER, row));
        add(mark.get(Channel.UPPER, row));
      }
      if (mark.kind() == Mark.Kind.CELLS) {
        widen(value, 0.5);
      } else if (mark.kind() == Mark.Kind.BUBBLES && whole) {
        widen(value, 0.3);
      } else if (mark.kind() == Mark.Kind.BARS && positions) {
        widen(value, spacing(mark) / 2);
      } else if (mark.kind() == Mark.Kind.BARS) {
        add(0);
      }
    }
  }

  /** The distance between a mark's first two positions, which sets the width of bars. */
  static double spacing(Mark mark) {
    double gap = mark.size() < 2 ? 1 : Math.abs(mark.get(Channel.X, 1) - mark.get(Channel.X, 0));
    double last =
        mark.size() < 3
            ? gap
            : Math.abs(mark.get(Channel.X, mark.size() - 1) - mark.get(Channel.X, 0))
                / (mark.size() - 1);
    return gap > 0 && last > 0 ? Math.min(gap, last) : 1;
  }

  private void widen(double value, double margin) {
    boolean wasWhole = whole;
    add(value - margin);
    add(value + margin);
    whole = wasWhole;
  }

  private void add(double value) {
    if (Double.isFinite(value) && (value > 0 || scale.kind() != Scale.Kind.LOG)) {
      min = Math.min(min, value);
      max = Math.max(max, value);
      whole &= value == Math.rint(value);
    }
  }

  /** The axis that shows all of this, with a margin wherever its end is not fixed. */
  AxisScale ruler() {
    if (scale.kind() == Scale.Kind.CATEGORIES) {
      return new AxisScale(scale, -0.5, Math.max(1, scale.names().size()) - 0.5, true);
    }
    double from = AxisScale.transform(scale, Double.isNaN(scale.min()) ? min : scale.min());
    double to = AxisScale.transform(scale, Double.isNaN(scale.max()) ? max : scale.max());
    if (!Double.isFinite(from) || !Double.isFinite(to)) {
      from = Double.isFinite(from) ? from : Double.isFinite(to) ? to - 1 : 0;
      to = from + 1;
    }
    if (to - from <= 1e-12 * Math.abs(to)) {
      double half = whole && Math.abs(from) < 1e4 || from == 0 ? 1 : Math.abs(from) / 10;
      return new AxisScale(scale, from - half, from + half, whole);
    }
    double margin = (to - from) * (scale.kind() == Scale.Kind.HIDDEN ? 0.12 : padded ? 0.04 : 0);
    boolean standsOnZero = min == 0 && scale.included() == 0;
    return new AxisScale(
        scale,
        Double.isNaN(scale.min()) && !standsOnZero ? from - margin : from,
        Double.isNaN(scale.max()) ? to + margin : to,
        whole);
  }
}
