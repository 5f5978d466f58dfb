package org.otolith.report.internal.export;

import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;
import org.otolith.report.scene.Shape.Paint;

/**
 * Writes a scene as compact SVG with no style sheet, so that it looks the same in a page, in a file
 * and in a drawing program.
 */
public final class Svg {

  private static final String FONTS =
      "'Helvetica Neue',Helvetica,Arial,'Liberation Sans',sans-serif";

  /** The height of the middle of a digit above the baseline, in ems. */
  static final double MIDLINE = 0.36;

  private final StringBuilder out;
  private Paint open = Paint.filled(0);
  private boolean pathIsOpen;

  private Svg(StringBuilder out) {
    this.out = out;
  }

  /** Appends an svg element. The id keeps its clips apart from those of others on a page. */
  public static void write(Scene scene, String title, String id, StringBuilder out) {
    Svg svg = new Svg(out);
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"");
    out.append(Markup.escape(title)).append('"');
    svg.attribute("width", scene.width()).attribute("height", scene.height());
    out.append(" viewBox=\"0 0 ").append((int) scene.width()).append(' ');
    out.append((int) scene.height()).append("\" font-family=\"" + FONTS + "\"");
    out.append(" stroke-linejoin=\"round\">");
    svg.box(
        new Shape.Box(0, 0, scene.width(), scene.height(), 0, Paint.filled(scene.background())));
    for (int i = 0; i < scene.layers().size(); i++) {
      svg.layer(scene.layers().get(i), id + "-" + i);
    }
    out.append("</svg>");
  }

  private void layer(Scene.Layer layer, String id) {
    if (layer.clip().isPresent()) {
      out.append("<clipPath id=\"").append(id).append("\">");
      box(layer.clip().get());
      out.append("</clipPath><g clip-path=\"url(#").append(id).append(")\">");
    } else {
      out.append("<g>");
    }
    for (Shape shape : layer.shapes()) {
      if (shape instanceof Shape.Line line) {
        line(line);
      } else if (shape instanceof Shape.Dots dots) {
        dots(dots);
      } else if (shape instanceof Shape.Box box) {
        box(box);
      } else if (shape instanceof Shape.Text text) {
        text(text);
      }
    }
    closePath();
    out.append("</g>\n");
  }

  /** Lines of one look that follow each other share an element. */
  private void line(Shape.Line line) {
    Paint paint = line.paint();
    boolean continues =
        pathIsOpen
            && paint.fill() == 0
            && open.fill() == 0
            && paint.stroke() == open.stroke()
            && paint.width() == open.width()
            && paint.dashed() == open.dashed();
    if (!continues) {
      closePath();
      out.append("<path");
      paint(paint);
      out.append(" d=\"");
      open = paint;
      pathIsOpen = true;
    }
    double[] points = line.points();
    out.append('M');
    for (int i = 0; i < points.length; i++) {
      number(points[i]).append(i + 1 < points.length ? " " : line.closed() ? "z" : "");
    }
  }

  private void closePath() {
    if (pathIsOpen) {
      out.append("\"/>");
      pathIsOpen = false;
    }
  }

  /** Many plain dots are the round ends of lines with almost no length: a third of the text. */
  private void dots(Shape.Dots dots) {
    closePath();
    double[] points = dots.points();
    if (dots.paint().stroke() == 0 && points.length > 2) {
      out.append("<path stroke-linecap=\"round\"");
      paint(Paint.stroked(dots.paint().fill(), 2 * dots.radius()));
      out.append(" d=\"");
      for (int i = 0; i < points.length; i += 2) {
        out.append('M');
        number(points[i]).append(' ');
        number(points[i + 1]).append("h.01");
      }
      out.append("\"/>");
      return;
    }
    for (int i = 0; i < points.length; i += 2) {
      out.append("<circle");
      attribute("cx", points[i]).attribute("cy", points[i + 1]).attribute("r", dots.radius());
      paint(dots.paint());
      out.append("/>");
    }
  }

  private void box(Shape.Box box) {
    closePath();
    out.append("<rect");
    attribute("x", box.x()).attribute("y", box.y());
    attribute("width", box.width()).attribute("height", box.height());
    if (box.radius() > 0) {
      attribute("rx", box.radius());
    }
    paint(box.paint());
    out.append("/>");
  }

  private void text(Shape.Text text) {
    closePath();
    out.append("<text");
    attribute("x", text.x()).attribute("y", text.y() + MIDLINE * text.font().size());
    attribute("font-size", text.font().size());
    colour("fill", text.font().colour());
    out.append(text.font().bold() ? " font-weight=\"bold\"" : "");
    if (text.anchor() != Shape.Anchor.START) {
      out.append(" text-anchor=\"")
          .append(text.anchor() == Shape.Anchor.END ? "end\"" : "middle\"");
    }
    if (text.degrees() != 0) {
      out.append(" transform=\"rotate(");
      number(text.degrees()).append(' ');
      number(text.x()).append(' ');
      number(text.y()).append(")\"");
    }
    out.append('>').append(Markup.escape(text.text())).append("</text>");
  }

  private void paint(Paint paint) {
    colour("fill", paint.fill());
    if (paint.stroke() != 0) {
      colour("stroke", paint.stroke());
      if (paint.width() != 1) {
        attribute("stroke-width", paint.width());
      }
      out.append(paint.dashed() ? " stroke-dasharray=\"5 4\"" : "");
    }
  }

  private void colour(String name, int colour) {
    int opacity = colour >>> 24;
    out.append(' ').append(name).append("=\"");
    if (opacity == 0) {
      out.append("none\"");
      return;
    }
    out.append('#').append(Integer.toHexString(colour | 0xFF000000), 2, 8).append('"');
    if (opacity < 255) {
      int percent = Math.min(99, Math.round(opacity / 2.55f));
      out.append(' ').append(name).append(percent < 10 ? "-opacity=\".0" : "-opacity=\".");
      out.append(percent).append('"');
    }
  }

  private Svg attribute(String name, double value) {
    out.append(' ').append(name).append("=\"");
    number(value).append('"');
    return this;
  }

  private StringBuilder number(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    if (value < 0 && tenths > 0) {
      out.append('-');
    }
    out.append(tenths / 10);
    return tenths % 10 == 0 ? out : out.append('.').append((char) ('0' + tenths % 10));
  }
}
