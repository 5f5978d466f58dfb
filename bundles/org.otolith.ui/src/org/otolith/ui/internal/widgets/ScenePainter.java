package org.otolith.ui.internal.widgets;

import java.util.function.Consumer;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontMetrics;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;

/** Paints a scene with SWT, as the report paints it in SVG. */
final class ScenePainter {
  /** Text is set at this many points and scaled, since SWT's font sizes are whole numbers. */
  private static final int REFERENCE_POINTS = 24;

  private static final double POINTS_PER_INCH = 72;
  private static final double MIDDLE_OF_DIGIT = 0.35;

  private final GC gc;
  private final float scale;
  private final float left;
  private final float top;
  private final Font plain = font(SWT.NORMAL);
  private final Font bold = font(SWT.BOLD);

  ScenePainter(GC gc, double scale, double left, double top) {
    this.gc = gc;
    this.scale = (float) scale;
    this.left = (float) left;
    this.top = (float) top;
  }

  void paint(Scene scene) {
    gc.setAntialias(SWT.ON);
    Rectangle damaged = gc.getClipping();
    for (Scene.Layer layer : scene.layers()) {
      Rectangle clip = layer.clip().map(this::bounds).orElse(damaged).intersection(damaged);
      if (!clip.isEmpty()) {
        gc.setClipping(clip);
        layer.shapes().forEach(this::paint);
      }
    }
  }

  private void paint(Shape shape) {
    if (shape instanceof Shape.Text text) {
      write(text);
    } else if (shape instanceof Shape.Line line) {
      draw(line.paint(), path -> trace(line, path));
    } else if (shape instanceof Shape.Box box) {
      draw(box.paint(), path -> trace(box, path));
    } else if (shape instanceof Shape.Dots dots) {
      float radius = (float) dots.radius() * scale;
      for (int i = 0; i < dots.points().length; i += 2) {
        float x = x(dots.points()[i]) - radius;
        float y = y(dots.points()[i + 1]) - radius;
        draw(dots.paint(), path -> path.addArc(x, y, 2 * radius, 2 * radius, 0, 360));
      }
    }
  }

  private void trace(Shape.Line line, Path path) {
    double[] points = line.points();
    for (int i = 0; i < points.length; i += 2) {
      if (i == 0) {
        path.moveTo(x(points[0]), y(points[1]));
      } else {
        path.lineTo(x(points[i]), y(points[i + 1]));
      }
    }
    if (line.closed()) {
      path.close();
    }
  }

  private void trace(Shape.Box box, Path path) {
    float x = x(box.x());
    float y = y(box.y());
    float right = x(box.x() + box.width());
    float bottom = y(box.y() + box.height());
    float round = (float) Math.min(box.radius(), Math.min(box.width(), box.height()) / 2) * scale;
    path.moveTo(x + round, y);
    path.lineTo(right - round, y);
    path.quadTo(right, y, right, y + round);
    path.lineTo(right, bottom - round);
    path.quadTo(right, bottom, right - round, bottom);
    path.lineTo(x + round, bottom);
    path.quadTo(x, bottom, x, bottom - round);
    path.lineTo(x, y + round);
    path.quadTo(x, y, x + round, y);
    path.close();
  }

  private void draw(Shape.Paint paint, Consumer<Path> outline) {
    Path path = new Path(gc.getDevice());
    outline.accept(path);
    if (paint.fill() >>> 24 != 0) {
      gc.setAlpha(paint.fill() >>> 24);
      gc.setBackground(ThemeColour.color(paint.fill()));
      gc.fillPath(path);
    }
    if (paint.stroke() >>> 24 != 0) {
      LineAttributes line =
          new LineAttributes((float) paint.width() * scale, SWT.CAP_FLAT, SWT.JOIN_ROUND);
      if (paint.dashed()) {
        line.style = SWT.LINE_CUSTOM;
        line.dash = new float[] {5 * scale, 4 * scale};
      }
      gc.setLineAttributes(line);
      gc.setAlpha(paint.stroke() >>> 24);
      gc.setForeground(ThemeColour.color(paint.stroke()));
      gc.drawPath(path);
    }
    path.dispose();
  }

  private void write(Shape.Text text) {
    gc.setFont(text.font().bold() ? bold : plain);
    gc.setAlpha(text.font().colour() >>> 24);
    gc.setForeground(ThemeColour.color(text.font().colour()));
    double em = REFERENCE_POINTS * gc.getDevice().getDPI().y / POINTS_PER_INCH;
    int width = gc.stringExtent(text.text()).x;
    int start =
        switch (text.anchor()) {
          case START -> 0;
          case MIDDLE -> -width / 2;
          case END -> -width;
        };
    FontMetrics metrics = gc.getFontMetrics();
    int above = metrics.getAscent() + metrics.getLeading() - (int) (MIDDLE_OF_DIGIT * em);
    float size = (float) (text.font().size() / em) * scale;
    Transform transform = new Transform(gc.getDevice());
    transform.translate(x(text.x()), y(text.y()));
    transform.rotate((float) text.degrees());
    transform.scale(size, size);
    gc.setTransform(transform);
    gc.drawString(text.text(), start, -above, true);
    gc.setTransform(null);
    transform.dispose();
  }

  private Rectangle bounds(Shape.Box box) {
    return new Rectangle(
        (int) x(box.x()),
        (int) y(box.y()),
        (int) (box.width() * scale) + 2,
        (int) (box.height() * scale) + 2);
  }

  private float x(double x) {
    return left + (float) x * scale;
  }

  private float y(double y) {
    return top + (float) y * scale;
  }

  // The layout measures its text as Arial; every system has that font or a substitute for it.
  private static Font font(int style) {
    return JFaceResources.getResources()
        .create(FontDescriptor.createFrom("Arial", REFERENCE_POINTS, style));
  }
}
