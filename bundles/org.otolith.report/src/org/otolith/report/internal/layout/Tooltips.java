package org.otolith.report.internal.layout;

import java.util.StringJoiner;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;

/** Words one row of a mark for a tooltip. */
final class Tooltips {

  private Tooltips() {}

  static String of(PlotArea plot, Mark mark, int row) {
    boolean turned = mark.is(Mark.Style.HORIZONTAL);
    AxisScale positions = turned ? plot.y() : plot.x();
    AxisScale values = turned ? plot.x() : plot.y();
    StringJoiner lines = new StringJoiner("\n");
    for (String heading : new String[] {plot.panel().title(), mark.name(), mark.label(row)}) {
      if (!heading.isEmpty()) {
        lines.add(heading);
      }
    }
    lines.add(prefix(positions) + positions.describe(mark.get(Channel.X, row)));
    if (mark.has(Channel.Y)) {
      lines.add(prefix(values) + values.describe(mark.get(Channel.Y, row)));
    }
    if (mark.has(Channel.LOWER)) {
      String lower = values.describe(mark.get(Channel.LOWER, row));
      lines.add("Interval: " + lower + " to " + values.describe(mark.get(Channel.UPPER, row)));
    }
    if (mark.has(Channel.VALUE)) {
      lines.add("Value: " + NumberLabels.readable(mark.get(Channel.VALUE, row), 3));
    }
    return lines.toString();
  }

  private static String prefix(AxisScale ruler) {
    return ruler.scale().label().isEmpty() ? "" : ruler.scale().label() + ": ";
  }
}
