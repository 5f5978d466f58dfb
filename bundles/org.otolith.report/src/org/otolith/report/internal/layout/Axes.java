package org.otolith.report.internal.layout;

import java.util.List;
import org.otolith.core.figure.Scale;
import org.otolith.report.internal.layout.AxisScale.Tick;
import org.otolith.report.scene.Shape;
import org.otolith.report.scene.Shape.Anchor;
import org.otolith.report.scene.Shape.Paint;
import org.otolith.report.scene.Shape.Text;

/** Draws what surrounds the marks: grid lines, ticks, labels and panel titles. */
final class Axes {

  private final PanelGrid grid;
  private final Colours colours;
  private final List<Shape> shapes;

  Axes(PanelGrid grid, Colours colours, List<Shape> shapes) {
    this.grid = grid;
    this.colours = colours;
    this.shapes = shapes;
  }

  void draw(List<PlotArea> plots) {
    boolean sharesY = grid.sharesY();
    boolean sharesXLabel = grid.sharesLabel(true);
    boolean sharesYLabel = grid.sharesLabel(false);
    for (int i = 0; i < plots.size(); i++) {
      PlotArea plot = plots.get(i);
      title(plot);
      yTicks(plot, !sharesY || i % grid.columns() == 0);
      xTicks(plot);
      if (!sharesXLabel) {
        xLabel(plot, plot, plot.bottom());
      }
      if (!sharesYLabel) {
        yLabel(plot, plot);
      }
    }
    PlotArea last = plots.get(plots.size() - 1);
    if (sharesXLabel) {
      xLabel(plots.get(0), plots.get(grid.columns() - 1), last.bottom());
    }
    if (sharesYLabel) {
      yLabel(plots.get(0), last);
    }
  }

  private void title(PlotArea plot) {
    Shape.Font font = fitted(plot.panel().title(), plot.width() + 8, true);
    String title = TextWidths.shortened(plot.panel().title(), font.size(), plot.width() + 8);
    text(new Text(plot.left(), plot.top() - 10, title, font, Anchor.START, 0));
  }

  /** A label that is too long is first made smaller, and only then cut. */
  private Shape.Font fitted(String label, double room, boolean bold) {
    double fitting = Math.floor(2 * room / TextWidths.of(label, 1)) / 2;
    return new Shape.Font(
        Math.max(10, Math.min(PanelGrid.LABEL_SIZE, fitting)), bold, colours.ink());
  }

  private void xLabel(PlotArea first, PlotArea last, double bottom) {
    double y = bottom + grid.xTickRoom() + PanelGrid.LABEL_ROOM / 2 + 3;
    label(first.x(), (first.left() + last.right()) / 2, y, last.right() - first.left(), 0);
  }

  private void yLabel(PlotArea first, PlotArea last) {
    double x = first.left() - grid.yTickRoom() - PanelGrid.LABEL_ROOM / 2 - 2;
    label(first.y(), x, (first.top() + last.bottom()) / 2, last.bottom() - first.top(), -90);
  }

  private void label(AxisScale ruler, double x, double y, double length, double degrees) {
    String label = ruler.scale().label();
    double room = length + 30;
    Shape.Font font = fitted(label, room, false);
    text(
        new Text(
            x, y, TextWidths.shortened(label, font.size(), room), font, Anchor.MIDDLE, degrees));
  }

  private void yTicks(PlotArea plot, boolean labelled) {
    double spacing = plot.y().isCategorical() ? PanelGrid.TICK_SIZE + 1 : PanelGrid.Y_TICK_SPACING;
    double most = plot.height() / spacing;
    for (Tick tick : plot.y().ticks(plot.y().isCategorical() ? most : Math.min(8, most + 1))) {
      double y = plot.upAt(tick.fraction());
      if (!isMatrix(plot)) {
        line(plot.left(), y, plot.right(), y, colours.grid());
      }
      if (labelled) {
        text(new Text(plot.left() - 5, y, name(tick), colours.tickFont(), Anchor.END, 0));
      }
    }
  }

  private void xTicks(PlotArea plot) {
    boolean turned = PanelGrid.turnsNames(plot.x(), plot.width());
    for (Tick tick : fittingTicks(plot, turned)) {
      double x = plot.left() + tick.fraction() * plot.width();
      if (!plot.x().isCategorical()) {
        line(x, plot.top(), x, plot.bottom(), colours.grid());
        line(x, plot.bottom(), x, plot.bottom() + 3, colours.frame());
      }
      double y = plot.bottom() + (turned ? 6 : 12);
      Anchor anchor = turned ? Anchor.END : Anchor.MIDDLE;
      text(new Text(x, y, name(tick), colours.tickFont(), anchor, turned ? -90 : 0));
    }
    if (plot.x().scale().kind() != Scale.Kind.HIDDEN && !isMatrix(plot)) {
      line(plot.left(), plot.bottom(), plot.right(), plot.bottom(), colours.frame());
    }
  }

  private static List<Tick> fittingTicks(PlotArea plot, boolean turned) {
    if (turned) {
      return plot.x().ticks(plot.width() / (PanelGrid.TICK_SIZE + 1));
    }
    double most = plot.x().isCategorical() ? plot.x().span() : Math.min(12, plot.width() / 38);
    List<Tick> ticks = plot.x().ticks(most);
    for (; most > 1.5 && crowded(ticks, plot.width()); most *= 0.8) {
      ticks = plot.x().ticks(most * 0.8);
    }
    return ticks;
  }

  private static boolean crowded(List<Tick> ticks, double width) {
    for (int i = 1; i < ticks.size(); i++) {
      double room = (ticks.get(i).fraction() - ticks.get(i - 1).fraction()) * width;
      String both = ticks.get(i).label() + ticks.get(i - 1).label();
      if (TextWidths.of(both, PanelGrid.TICK_SIZE) / 2 + 4 > room) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMatrix(PlotArea plot) {
    return plot.x().isCategorical() && plot.y().isCategorical();
  }

  private static String name(Tick tick) {
    return TextWidths.shortened(tick.label(), PanelGrid.TICK_SIZE, PanelGrid.LONGEST_CATEGORY);
  }

  private void line(double x, double y, double toX, double toY, int colour) {
    shapes.add(new Shape.Line(new double[] {x, y, toX, toY}, false, Paint.stroked(colour, 1)));
  }

  private void text(Text text) {
    if (!text.text().isEmpty()) {
      shapes.add(text);
    }
  }
}
