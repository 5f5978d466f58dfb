package org.otolith.report.internal.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;
import org.otolith.core.figure.Mark.Style;
import org.otolith.core.figure.Tone;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;
import org.otolith.report.scene.Shape.Paint;

/** Turns one mark into shapes and tooltip spots. */
final class MarkPainter {

  private static final int DIAGONAL_STEPS = 32;
  private static final int CROWD = 300;

  /** The pixels between points below which a full line would hide what lies under it. */
  private static final double DENSE_STEP = 3.5;

  private final PlotArea plot;
  private final Mark mark;
  private final Colours colours;
  private final int colour;
  private final List<Shape> shapes;
  private final List<Scene.Spot> spots;

  MarkPainter(
      PlotArea plot, Mark mark, Colours colours, List<Shape> shapes, List<Scene.Spot> spots) {
    this.plot = plot;
    this.mark = mark;
    this.colours = colours;
    this.shapes = shapes;
    this.spots = spots;
    colour = colours.of(mark);
  }

  void paint() {
    switch (mark.kind()) {
      case LINE, BAND -> unbrokenStretches();
      case POINTS -> points();
      case RULE -> rule();
      case DIAGONAL -> diagonal();
      case INTERVALS, BARS, BUBBLES, CELLS, REGION -> rows();
      default -> {
        // Text, nodes and arrows may overhang the panel, so they are drawn with its annotations.
      }
    }
  }

  /** The radius of the largest bubble, such that neighbours a whole unit apart hardly overlap. */
  static double bubbleRadius(PlotArea plot) {
    double spacing = Math.min(plot.width() / plot.x().span(), plot.height() / plot.y().span());
    return Math.max(5, Math.min(11, spacing * 0.7));
  }

  static Shape bubble(double x, double y, double value, double largest, Colours colours) {
    int colour = colours.of(value > 0 ? Tone.MODEL : Tone.ALERT);
    double share = value == 0 ? 0 : Math.min(1, Math.abs(value) / colours.largestValue());
    // Negative bubbles are paler too, so that the sign survives printing in grey.
    Paint paint = new Paint(Colours.faded(colour, value > 0 ? 0.7 : 0.25), colour, 0.8, false);
    return new Shape.Dots(new double[] {x, y}, Math.max(0.5, largest * Math.sqrt(share)), paint);
  }

  private double pixelX(int row, Channel value) {
    return plot.across(mark.get(mark.is(Style.HORIZONTAL) ? value : Channel.X, row));
  }

  private double pixelY(int row, Channel value) {
    return plot.up(mark.get(mark.is(Style.HORIZONTAL) ? Channel.X : value, row));
  }

  /** A lower limit of zero lies beyond the end of a logarithmic axis. */
  private double[] lowerEnd(int row) {
    double x = pixelX(row, Channel.LOWER);
    double y = pixelY(row, Channel.LOWER);
    if (mark.get(Channel.LOWER, row) <= 0) {
      boolean turned = mark.is(Style.HORIZONTAL);
      x = turned && Double.isNaN(x) ? plot.left() : x;
      y = !turned && Double.isNaN(y) ? plot.bottom() : y;
    }
    return new double[] {x, y};
  }

  private void unbrokenStretches() {
    boolean band = mark.kind() == Mark.Kind.BAND;
    Channel channel = band ? Channel.UPPER : Channel.Y;
    int start = 0;
    for (int row = 0; row <= mark.size(); row++) {
      if (row == mark.size()
          || Double.isNaN(pixelX(row, channel) + pixelY(row, channel))
          || band && Double.isNaN(lowerEnd(row)[1])) {
        if (row > start) {
          shapes.add(band ? band(start, row) : line(start, row));
        }
        start = row + 1;
      } else {
        spot(row, pixelX(row, channel), pixelY(row, channel), 0);
      }
    }
  }

  private double[] path(int from, int to, Channel channel, int length) {
    double[] points = new double[length];
    for (int row = from; row < to; row++) {
      points[2 * (row - from)] = pixelX(row, channel);
      points[2 * (row - from) + 1] = pixelY(row, channel);
    }
    return points;
  }

  private Shape line(int from, int to) {
    double[] points = path(from, to, Channel.Y, 2 * (to - from));
    if (to - from == 1) {
      return new Shape.Dots(points, 1.8, Paint.filled(colour));
    }
    double step = Math.abs(pixelX(mark.size() - 1, Channel.Y) - pixelX(0, Channel.Y)) / mark.size();
    boolean dense = step < DENSE_STEP && mark.size() > 15;
    return new Shape.Line(points, false, stroke(dense ? 1.1 : 1.9));
  }

  private Shape band(int from, int to) {
    double[] points = path(from, to, Channel.UPPER, 4 * (to - from));
    for (int row = from; row < to; row++) {
      System.arraycopy(lowerEnd(row), 0, points, points.length - 2 * (row - from + 1), 2);
    }
    int tint = Colours.faded(colour, 0.22);
    boolean single = to - from == 1;
    return new Shape.Line(points, !single, single ? Paint.stroked(tint, 5) : Paint.filled(tint));
  }

  private Paint stroke(double width) {
    boolean thin = mark.is(Style.THIN);
    int shade = thin ? Colours.faded(colour, 0.7) : colour;
    return new Paint(0, shade, thin ? 0.8 : width, mark.is(Style.DASHED));
  }

  private void points() {
    boolean crowded = mark.size() > CROWD;
    double fitting = Math.sqrt(plot.width() / mark.size());
    double usual = Math.max(1.3, Math.min(plot.width() < 300 ? 2.2 : 2.9, fitting));
    double radius = mark.is(Style.THIN) ? Math.min(1.6, usual) : usual;
    double[] centres = new double[2 * mark.size()];
    Map<List<Double>, Integer> stacked = new HashMap<>();
    int filled = 0;
    for (int row = 0; row < mark.size(); row++) {
      double x = pixelX(row, Channel.Y);
      double y = pixelY(row, Channel.Y);
      double value = mark.get(Channel.VALUE, row);
      if (spot(row, x, y, radius) && Double.isNaN(value)) {
        centres[filled++] = x;
        centres[filled++] = y;
      } else if (plot.contains(x, y)) {
        shapes.add(colouredDot(x, y, value, stacked.merge(List.of(x, y), 1, Integer::sum) - 1));
      }
    }
    dots(Arrays.copyOf(centres, filled), radius, Colours.faded(colour, crowded ? 0.6 : 0.85));
  }

  /** Dots at the very same place are set in a spiral around it, so that every colour shows. */
  private Shape colouredDot(double x, double y, double value, int under) {
    double radius = mark.is(Style.THIN) || plot.width() < 300 ? 2.8 : 4.8;
    double reach = 1.3 * radius * Math.sqrt(under);
    double[] centre = {x + reach * Math.cos(2.4 * under), y + reach * Math.sin(2.4 * under)};
    return new Shape.Dots(
        centre, radius, new Paint(colours.ofValue(value), colours.frame(), 0.7, false));
  }

  private void dots(double[] centres, double radius, int shade) {
    if (centres.length > 0) {
      Paint ring = new Paint(colours.background(), shade, 1.1, false);
      shapes.add(
          new Shape.Dots(centres, radius, mark.is(Style.HOLLOW) ? ring : Paint.filled(shade)));
    }
  }

  private void rows() {
    for (int row = 0; row < mark.size(); row++) {
      double x = pixelX(row, Channel.Y);
      double y = pixelY(row, Channel.Y);
      double value = mark.get(Channel.VALUE, row);
      if (mark.kind() == Mark.Kind.INTERVALS) {
        interval(row, x, y);
      } else if (mark.kind() == Mark.Kind.REGION) {
        region(row);
      } else if (mark.kind() == Mark.Kind.BARS) {
        bar(row, x, y);
      } else if (mark.kind() == Mark.Kind.CELLS) {
        cell(row, x, y, value);
      } else if (!Double.isNaN(value) && spot(row, x, y, 0)) {
        shapes.add(bubble(x, y, value, bubbleRadius(plot), colours));
      }
    }
  }

  private void interval(int row, double x, double y) {
    double[] lower = lowerEnd(row);
    double[] ends = {lower[0], lower[1], pixelX(row, Channel.UPPER), pixelY(row, Channel.UPPER)};
    if (!Double.isNaN(ends[0] + ends[1] + ends[2] + ends[3])) {
      shapes.add(new Shape.Line(ends, false, stroke(1.7)));
    }
    if (spot(row, x, y, 0)) {
      dots(new double[] {x, y}, mark.is(Style.THIN) ? 1.8 : 3.1, colour);
    }
  }

  private void bar(int row, double x, double y) {
    boolean turned = mark.is(Style.HORIZONTAL);
    double at = mark.get(Channel.X, row);
    double half = AxisExtent.spacing(mark) * (mark.is(Style.THIN) ? 0.15 : 0.43);
    Paint paint = Paint.filled(Colours.faded(colour, 0.85));
    spot(row, x, y, 0);
    if (turned) {
      double base = Double.isNaN(plot.across(0)) ? plot.left() : plot.across(0);
      box(base, plot.up(at - half), x, plot.up(at + half), paint);
    } else {
      double base = Double.isNaN(plot.up(0)) ? plot.bottom() : plot.up(0);
      box(plot.across(at - half), base, plot.across(at + half), y, paint);
    }
  }

  private void cell(int row, double x, double y, double value) {
    double halfWidth = plot.width() / plot.x().span() / 2;
    double halfHeight = plot.height() / plot.y().span() / 2;
    if (Double.isNaN(value) || !spot(row, x, y, Math.hypot(halfWidth, halfHeight))) {
      return;
    }
    double inset = Math.min(halfWidth, halfHeight) > 4 ? 0.6 : 0;
    int fill = colours.ofValue(value);
    double across = halfWidth - inset;
    box(x - across, y - halfHeight + inset, x + across, y + halfHeight - inset, Paint.filled(fill));
    String label = mark.label(row).replace('-', '−');
    double size = Math.min(PanelGrid.TICK_SIZE, Math.floor(2 * across / TextWidths.of(label, 1)));
    if (mark.is(Style.ANNOTATED) && !label.isEmpty() && size >= 7) {
      Shape.Font font = new Shape.Font(size, false, Colours.textOn(fill));
      shapes.add(new Shape.Text(x, y, label, font, Shape.Anchor.MIDDLE, 0));
    }
  }

  private void region(int row) {
    box(
        plot.across(mark.get(Channel.X, row)),
        plot.up(mark.get(Channel.Y, row)),
        plot.across(mark.get(Channel.X_END, row)),
        plot.up(mark.get(Channel.Y_END, row)),
        Paint.filled(Colours.faded(colour, 0.17)));
  }

  private void box(double x, double y, double toX, double toY, Paint paint) {
    if (!Double.isNaN(x + y + toX + toY)) {
      double width = Math.abs(toX - x);
      shapes.add(
          new Shape.Box(Math.min(x, toX), Math.min(y, toY), width, Math.abs(toY - y), 0, paint));
    }
  }

  private void rule() {
    double x = plot.across(mark.get(Channel.X, 0));
    double y = plot.up(mark.get(Channel.Y, 0));
    if (!Double.isNaN(x)) {
      shapes.add(
          new Shape.Line(new double[] {x, plot.top(), x, plot.bottom()}, false, stroke(1.1)));
    } else if (!Double.isNaN(y)) {
      shapes.add(
          new Shape.Line(new double[] {plot.left(), y, plot.right(), y}, false, stroke(1.1)));
    }
  }

  private void diagonal() {
    int steps = plot.x().scale().kind() == plot.y().scale().kind() ? 1 : DIAGONAL_STEPS;
    double from = Math.max(plot.x().valueAt(0), plot.y().valueAt(0));
    double to = Math.min(plot.x().valueAt(1), plot.y().valueAt(1));
    double[] points = new double[2 * (steps + 1)];
    for (int i = 0; i <= steps; i++) {
      points[2 * i] = plot.across(from + (to - from) * i / steps);
      points[2 * i + 1] = plot.up(from + (to - from) * i / steps);
    }
    if (from < to) {
      shapes.add(new Shape.Line(points, false, stroke(1.1)));
    }
  }

  /** Gives a row its tooltip, and says whether it is in view. */
  private boolean spot(int row, double x, double y, double radius) {
    boolean visible = plot.contains(x, y);
    if (visible) {
      spots.add(new Scene.Spot(x, y, radius, () -> Tooltips.of(plot, mark, row)));
    }
    return visible;
  }
}
