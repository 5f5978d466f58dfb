package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Panel;
import org.otolith.core.figure.Scale;

/** Sizes a figure's panels and sets them in rows, leaving room for their ticks and labels. */
final class PanelGrid {

  static final double TICK_SIZE = 11;
  static final double LABEL_SIZE = 12.5;
  static final double LABEL_ROOM = 20;
  static final double TICK_ROOM = 7;
  static final double LONGEST_CATEGORY = 190;
  static final double Y_TICK_SPACING = 34;

  private static final double MARGIN = 6;
  private static final double GAP = 18;
  private static final double NARROWEST_PANEL = 175;
  private static final double TALLEST_PANEL = 480;
  private static final double CATEGORY_ROW = 19;
  private static final double LARGEST_CELL = 46;

  private final Figure figure;
  private final List<Panel> panels;
  private final List<AxisScale> xs;
  private final List<AxisScale> ys;
  private final int columns;
  private final double yTickRoom;
  private final double xTickRoom;
  private double panelWidth;
  private double panelHeight;

  PanelGrid(Figure figure, double width) {
    this.figure = figure;
    panels = figure.panels();
    xs = rulers(true);
    ys = rulers(false);
    columns = chooseColumns(width);
    yTickRoom = widestYTick() + TICK_ROOM;
    panelWidth = Math.max(40, (width - firstLeft() - GAP - (columns - 1) * columnGap()) / columns);
    chooseHeight();
    xTickRoom = tallestXTick() + TICK_ROOM;
  }

  private List<AxisScale> rulers(boolean horizontal) {
    Map<Scale, AxisExtent> shared = new IdentityHashMap<>();
    List<AxisExtent> extents = new ArrayList<>();
    for (Panel panel : panels) {
      Scale scale = horizontal ? panel.x() : panel.y();
      AxisExtent extent = shared.get(scale);
      if (extent == null || scale.isFree()) {
        extent = new AxisExtent(scale);
        shared.put(scale, extent);
      }
      for (Mark mark : panel.marks()) {
        extent.add(mark, horizontal);
      }
      extents.add(extent);
    }
    List<AxisScale> rulers = new ArrayList<>();
    for (AxisExtent extent : extents) {
      rulers.add(extent.ruler());
    }
    return rulers;
  }

  private int chooseColumns(double width) {
    int count = panels.size();
    int wanted =
        count <= 3 ? count : count == 4 ? 2 : count <= 6 || count == 9 || count == 15 ? 3 : 4;
    if (figure.columns() > 0) {
      wanted = figure.columns();
    }
    double names = ys.get(0).isCategorical() && !sharesY() ? widestYTick() : 0;
    return Math.max(
        1, Math.min(Math.min(wanted, count), (int) (width / (NARROWEST_PANEL + names))));
  }

  private void chooseHeight() {
    AxisScale x = xs.get(0);
    AxisScale y = ys.get(0);
    double rows = 0;
    for (AxisScale ruler : ys) {
      rows = Math.max(rows, ruler.isCategorical() ? ruler.span() : 0);
    }
    if (!Double.isNaN(figure.unitRatio())) {
      double natural = y.span() / (x.span() * figure.unitRatio());
      keepAspect(Math.max(0.4, Math.min(1.1, natural)));
    } else if (!Double.isNaN(figure.aspect())) {
      keepAspect(figure.aspect());
    } else if (x.isCategorical() && y.isCategorical()) {
      panelWidth = Math.min(panelWidth, LARGEST_CELL * x.span());
      panelHeight = y.span() * Math.max(13, Math.min(34, panelWidth / x.span()));
    } else if (rows > 0) {
      panelHeight = Math.min(rows, 120) * (rows > 40 ? 13 : CATEGORY_ROW) + 12;
    } else if (has(Mark.Kind.DIAGONAL)) {
      panelWidth = Math.min(panelWidth, 400);
      panelHeight = Math.min(250, panelWidth * 0.8);
    } else {
      double single = panels.size() == 1 ? 0.38 : 0.26;
      panelHeight = Math.max(105, panelWidth * (columns == 1 ? single : columns == 2 ? 0.5 : 0.6));
    }
  }

  private void keepAspect(double aspect) {
    panelHeight = Math.min(TALLEST_PANEL, panelWidth * aspect);
    panelWidth = panelHeight / aspect;
  }

  private boolean has(Mark.Kind kind) {
    for (Mark mark : panels.get(0).marks()) {
      if (mark.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  private double widestYTick() {
    double widest = 0;
    for (AxisScale y : ys) {
      // The height is not known yet, so both few and many ticks are tried.
      for (double most : new double[] {3, y.isCategorical() ? y.span() : 9}) {
        widest = Math.max(widest, TextWidths.widest(AxisScale.labels(y.ticks(most)), TICK_SIZE));
      }
    }
    return Math.min(widest, LONGEST_CATEGORY);
  }

  private double tallestXTick() {
    double tallest = 0;
    for (AxisScale x : xs) {
      double names = Math.min(LONGEST_CATEGORY, TextWidths.widest(x.scale().names(), TICK_SIZE));
      double upright = x.scale().kind() == Scale.Kind.HIDDEN ? 0 : TICK_SIZE;
      tallest = Math.max(tallest, turnsNames(x, panelWidth) ? names : upright);
    }
    return tallest;
  }

  /** Whether category names must stand on end to fit side by side. */
  static boolean turnsNames(AxisScale x, double width) {
    double widest = TextWidths.widest(x.scale().names(), TICK_SIZE);
    return x.isCategorical() && widest > 2 * TICK_SIZE && widest + 4 > width / x.span();
  }

  /** Whether the first column's ticks serve for a whole row. */
  boolean sharesY() {
    for (Panel panel : panels) {
      if (panel.y() != panels.get(0).y() || panel.y().isFree()) {
        return false;
      }
    }
    return true;
  }

  /** Whether one label serves for the horizontal, or else the vertical, axis of every panel. */
  boolean sharesLabel(boolean horizontal) {
    List<AxisScale> rulers = horizontal ? xs : ys;
    for (AxisScale ruler : rulers) {
      if (!ruler.scale().label().equals(rulers.get(0).scale().label())) {
        return false;
      }
    }
    return true;
  }

  private double labelRoom(boolean horizontal, boolean shared) {
    boolean blank = (horizontal ? xs : ys).get(0).scale().label().isEmpty();
    return sharesLabel(horizontal) != shared || shared && blank ? 0 : LABEL_ROOM;
  }

  private double firstLeft() {
    return MARGIN + labelRoom(false, true) + labelRoom(false, false) + yTickRoom;
  }

  private double columnGap() {
    return GAP + labelRoom(false, false) + (sharesY() ? 4 : yTickRoom - 4);
  }

  private double titleRoom() {
    for (Panel panel : panels) {
      if (!panel.title().isEmpty()) {
        return LABEL_ROOM + 2;
      }
    }
    return MARGIN;
  }

  private double rowHeight() {
    return titleRoom() + panelHeight + xTickRoom + labelRoom(true, false) + MARGIN;
  }

  int columns() {
    return columns;
  }

  double xTickRoom() {
    return xTickRoom;
  }

  double yTickRoom() {
    return yTickRoom;
  }

  double width() {
    return firstLeft() + columns * panelWidth + (columns - 1) * columnGap() + GAP;
  }

  double height() {
    return (panels.size() + columns - 1) / columns * rowHeight() + labelRoom(true, true) + 2;
  }

  /** The panels in their places, below a given height. */
  List<PlotArea> plots(double top) {
    List<PlotArea> plots = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      AxisScale x = xs.get(i);
      AxisScale y = ys.get(i);
      if (!Double.isNaN(figure.unitRatio())) {
        double perPixel =
            Math.max(y.span() / panelHeight, x.span() * figure.unitRatio() / panelWidth) * 1.08;
        x = x.widenedTo(perPixel * panelWidth / figure.unitRatio());
        y = y.widenedTo(perPixel * panelHeight);
      }
      double left = firstLeft() + i % columns * (panelWidth + columnGap());
      double panelTop = top + i / columns * rowHeight() + titleRoom();
      plots.add(new PlotArea(panels.get(i), x, y, left, panelTop, panelWidth, panelHeight));
    }
    return plots;
  }
}
