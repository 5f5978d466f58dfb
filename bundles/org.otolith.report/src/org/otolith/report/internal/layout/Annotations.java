package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;
import org.otolith.core.figure.Mark.Kind;
import org.otolith.report.scene.Shape;
import org.otolith.report.scene.Shape.Anchor;
import org.otolith.report.scene.Shape.Box;
import org.otolith.report.scene.Shape.Paint;

/** Draws the words within a panel: free text, points' labels, and a diagram's nodes and arrows. */
final class Annotations {

  private static final double LINE_HEIGHT = 15;
  private static final double NODE_TEXT_WIDTH = 110;
  private static final double[] PLACES_ON_ARROW = {0.5, 0.3, 0.7, 0.2, 0.8};

  private final PlotArea plot;
  private final Colours colours;
  private final List<Shape> shapes;
  private final List<Box> nodes = new ArrayList<>();
  private final List<Box> taken = new ArrayList<>();
  private final List<Shape> onTop = new ArrayList<>();

  Annotations(PlotArea plot, Colours colours, List<Shape> shapes) {
    this.plot = plot;
    this.colours = colours;
    this.shapes = shapes;
  }

  void draw() {
    for (Kind kind : List.of(Kind.NODES, Kind.ARROWS, Kind.TEXT, Kind.POINTS)) {
      for (Mark mark : plot.panel().marks()) {
        if (mark.kind() == kind && (kind != Kind.POINTS || mark.is(Mark.Style.ANNOTATED))) {
          draw(mark);
        }
      }
    }
    shapes.addAll(onTop);
  }

  private void draw(Mark mark) {
    for (int row = 0; row < mark.size(); row++) {
      double x = plot.across(mark.get(Channel.X, row));
      double y = plot.up(mark.get(Channel.Y, row));
      if (plot.contains(x, y)) {
        switch (mark.kind()) {
          case NODES -> node(mark, x, y);
          case ARROWS -> arrow(mark, x, y);
          case TEXT -> words(List.of(mark.label(row).split("\n")), x, y, small(colours.of(mark)));
          default -> beside(mark.label(row), x, y);
        }
      }
    }
  }

  private void node(Mark mark, double x, double y) {
    List<String> lines = new ArrayList<>();
    for (String line : mark.label(0).split("\n")) {
      lines.addAll(TextWidths.wrapped(line, PanelGrid.LABEL_SIZE, NODE_TEXT_WIDTH));
    }
    double width = TextWidths.widest(lines, PanelGrid.LABEL_SIZE) + 16;
    double height = lines.size() * LINE_HEIGHT + 14;
    int edge = colours.of(mark);
    int fill = Colours.blend(colours.background(), edge, 0.1);
    Paint paint = new Paint(fill, edge, 1.2, mark.is(Mark.Style.DASHED));
    Box box = new Box(x - width / 2, y - height / 2, width, height, 6, paint);
    nodes.add(box);
    taken.add(box);
    onTop.add(box);
    words(lines, x, y, colours.labelFont());
  }

  private void arrow(Mark mark, double fromX, double fromY) {
    double toX = plot.across(mark.get(Channel.X_END, 0));
    double toY = plot.up(mark.get(Channel.Y_END, 0));
    double length = Math.hypot(toX - fromX, toY - fromY);
    if (Double.isNaN(length) || length == 0) {
      return;
    }
    double dx = (toX - fromX) / length;
    double dy = (toY - fromY) / length;
    double weight = Math.abs(mark.get(Channel.VALUE, 0));
    double width = 1 + 3.5 * (Double.isNaN(weight) ? 0 : Math.min(1, weight));
    double start = clearance(fromX, fromY, dx, dy);
    double tip = length - clearance(toX, toY, dx, dy);
    double baseX = fromX + dx * (tip - 7 - 1.5 * width);
    double baseY = fromY + dy * (tip - 7 - 1.5 * width);
    double wing = 3 + width;
    int colour = colours.of(mark);
    double[] shaft = {fromX + dx * start, fromY + dy * start, baseX, baseY};
    double[] head = {
      fromX + dx * tip,
      fromY + dy * tip,
      baseX - dy * wing,
      baseY + dx * wing,
      baseX + dy * wing,
      baseY - dx * wing
    };
    shapes.add(
        new Shape.Line(shaft, false, new Paint(0, colour, width, mark.is(Mark.Style.DASHED))));
    shapes.add(new Shape.Line(head, true, Paint.filled(colour)));
    onShaft(mark.label(0), shaft);
  }

  /** How far from a point, in a direction, the edge of the node there lies. */
  private double clearance(double x, double y, double dx, double dy) {
    for (Box node : nodes) {
      if (Math.hypot(node.x() + node.width() / 2 - x, node.y() + node.height() / 2 - y) < 1) {
        return Math.min(node.width() / Math.abs(dx), node.height() / Math.abs(dy)) / 2 + 3;
      }
    }
    return 0;
  }

  private void onShaft(String label, double[] shaft) {
    if (label.isEmpty()) {
      return;
    }
    Box place = along(label, shaft, 0.5);
    // Slanting arrows tend to cross at their middles, so their labels sit nearer the tail.
    boolean slanting = Math.abs(shaft[0] - shaft[2]) > 1 && Math.abs(shaft[1] - shaft[3]) > 1;
    for (int i = slanting ? 1 : 0; i < PLACES_ON_ARROW.length; i++) {
      if (isFree(along(label, shaft, PLACES_ON_ARROW[i]))) {
        place = along(label, shaft, PLACES_ON_ARROW[i]);
        break;
      }
    }
    onTop.add(place);
    write(label, place);
  }

  private Box along(String label, double[] shaft, double share) {
    double x = shaft[0] + share * (shaft[2] - shaft[0]);
    return around(label, x, shaft[1] + share * (shaft[3] - shaft[1]));
  }

  /** Labels a point on its first free side; one with no room keeps its label as a tooltip. */
  private void beside(String label, double x, double y) {
    double reach = TextWidths.of(label, PanelGrid.TICK_SIZE) / 2 + 7;
    double[][] offsets = {{reach, 0}, {-reach, 0}, {0, -13}, {0, 13}};
    for (double[] offset : offsets) {
      Box place = around(label, x + offset[0], y + offset[1]);
      boolean inside =
          plot.contains(place.x(), place.y()) && plot.contains(place.x() + place.width(), y);
      if (!label.isEmpty() && inside && isFree(place)) {
        write(label, place);
        return;
      }
    }
  }

  private Box around(String label, double x, double y) {
    double width = TextWidths.of(label, PanelGrid.TICK_SIZE) + 4;
    Paint paint = Paint.filled(Colours.faded(colours.background(), 0.92));
    return new Box(x - width / 2, y - LINE_HEIGHT / 2, width, LINE_HEIGHT, 3, paint);
  }

  private void write(String label, Box place) {
    taken.add(place);
    double x = place.x() + place.width() / 2;
    words(List.of(label), x, place.y() + place.height() / 2, small(colours.ink()));
  }

  private boolean isFree(Box place) {
    for (Box other : taken) {
      if (place.x() < other.x() + other.width()
          && other.x() < place.x() + place.width()
          && place.y() < other.y() + other.height()
          && other.y() < place.y() + place.height()) {
        return false;
      }
    }
    return true;
  }

  private void words(List<String> lines, double x, double y, Shape.Font font) {
    for (int i = 0; i < lines.size(); i++) {
      double lineY = y + (i - (lines.size() - 1) / 2.0) * LINE_HEIGHT;
      onTop.add(new Shape.Text(x, lineY, lines.get(i), font, Anchor.MIDDLE, 0));
    }
  }

  private static Shape.Font small(int colour) {
    return new Shape.Font(PanelGrid.TICK_SIZE, false, colour);
  }
}
