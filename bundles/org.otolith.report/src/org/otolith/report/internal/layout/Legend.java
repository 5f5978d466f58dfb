package org.otolith.report.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Kind;
import org.otolith.core.figure.Panel;
import org.otolith.core.figure.Scale;
import org.otolith.report.scene.Shape;
import org.otolith.report.scene.Shape.Anchor;
import org.otolith.report.scene.Shape.Paint;

/** The key above a figure: its named series, its colour scale and the sizes of its bubbles. */
final class Legend {

  private static final double ROW = 22;
  private static final double LEFT = 8;
  private static final double SWATCH = 22;
  private static final double BAR = 150;
  private static final int BAR_STEPS = 30;

  private final Colours colours;
  private final List<Shape> shapes;
  private final double room;
  private double x = LEFT;
  private double y = ROW / 2;
  private double widest;

  Legend(Colours colours, List<Shape> shapes, double room) {
    this.colours = colours;
    this.shapes = shapes;
    this.room = room;
  }

  void draw(Figure figure, double bubbleRadius) {
    Map<String, List<Mark>> series = new LinkedHashMap<>();
    boolean bubbles = false;
    boolean values = false;
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        bubbles |= mark.kind() == Kind.BUBBLES;
        values |= mark.kind() != Kind.ARROWS && mark.has(Mark.Channel.VALUE);
        List<Mark> kinds = series.computeIfAbsent(mark.name(), name -> new ArrayList<>());
        if (!isBlank(mark) && kinds.stream().noneMatch(other -> other.kind() == mark.kind())) {
          kinds.add(mark);
        }
      }
    }
    series.remove("");
    series.values().removeIf(List::isEmpty);
    series.forEach(this::entry);
    if (values && colours.greatest() >= colours.least()) {
      label(figure.colours().label(), bubbles ? 200 : BAR + 30);
      if (bubbles) {
        bubbleKey(bubbleRadius);
      } else {
        colourBar();
      }
    }
  }

  private static boolean isBlank(Mark mark) {
    return mark.size() == 0 && mark.kind() != Kind.DIAGONAL;
  }

  double width() {
    return widest;
  }

  double height() {
    return widest == 0 ? 0 : y + ROW / 2 + 4;
  }

  private void entry(String name, List<Mark> marks) {
    makeRoom(SWATCH + 6 + TextWidths.of(name, PanelGrid.TICK_SIZE + 1));
    for (Mark mark : marks) {
      swatch(mark, colours.of(mark));
    }
    x += SWATCH + 6;
    label(name, 0);
    x += 8;
  }

  private void swatch(Mark mark, int colour) {
    Kind kind = mark.kind();
    if (kind == Kind.BAND || kind == Kind.REGION || kind == Kind.BARS) {
      int fill = Colours.faded(colour, kind == Kind.BARS ? 0.85 : 0.28);
      shapes.add(new Shape.Box(x, y - 6, SWATCH, 12, 0, Paint.filled(fill)));
      return;
    }
    if (kind != Kind.POINTS) {
      Paint paint = new Paint(0, colour, 2, mark.is(Mark.Style.DASHED));
      shapes.add(new Shape.Line(new double[] {x, y, x + SWATCH, y}, false, paint));
    }
    if (kind == Kind.POINTS || kind == Kind.INTERVALS) {
      Paint paint = mark.is(Mark.Style.HOLLOW) ? Paint.stroked(colour, 1.2) : Paint.filled(colour);
      shapes.add(new Shape.Dots(new double[] {x + SWATCH / 2, y}, 3.2, paint));
    }
  }

  private void bubbleKey(double radius) {
    double largest = colours.largestValue();
    AxisScale sizes = new AxisScale(Scale.linear(""), Math.min(0, colours.least()), largest, false);
    for (AxisScale.Tick tick : sizes.ticks(6)) {
      double value = sizes.valueAt(tick.fraction());
      if (Math.abs(value) > largest * 1e-6) {
        shapes.add(MarkPainter.bubble(x + radius, y, value, radius, colours));
        x += 2 * radius + 3;
        label(tick.label(), 0);
      }
    }
  }

  private void colourBar() {
    x += 10;
    for (int i = 0; i < BAR_STEPS; i++) {
      Paint paint = Paint.filled(colours.ramp((i + 0.5) / BAR_STEPS));
      shapes.add(new Shape.Box(x + BAR * i / BAR_STEPS, y - 5, BAR / BAR_STEPS + 1, 10, 0, paint));
    }
    double top = colours.greatest() > colours.least() ? colours.greatest() : colours.least() + 1;
    for (AxisScale.Tick tick :
        new AxisScale(Scale.linear(""), colours.least(), top, false).ticks(4)) {
      double at = x + BAR * tick.fraction();
      shapes.add(new Shape.Text(at, y + 14, tick.label(), colours.tickFont(), Anchor.MIDDLE, 0));
    }
    widest = Math.max(widest, x + BAR + 24);
    y += 12;
  }

  private void label(String text, double following) {
    Shape.Font font = new Shape.Font(PanelGrid.TICK_SIZE + 1, false, colours.ink());
    String shown = TextWidths.shortened(text, font.size(), room - SWATCH - 3 * LEFT);
    double width = TextWidths.of(shown, font.size());
    makeRoom(width + following);
    shapes.add(new Shape.Text(x, y, shown, font, Anchor.START, 0));
    x += width + 8;
    widest = Math.max(widest, x);
  }

  private void makeRoom(double width) {
    if (x > LEFT + SWATCH + 6 && x + width > room) {
      x = LEFT;
      y += ROW;
    }
  }
}
