package org.otolith.report.internal.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.otolith.report.scene.Scene;
import org.otolith.report.scene.Shape;

/** Paints a scene with Java 2D. Only an export to PNG loads this class, and with it AWT. */
public final class Png {

  private static final double SCALE = 3;
  private static final double MOST_PIXELS = 3e7;

  private final Graphics2D graphics;

  private Png(Graphics2D graphics) {
    this.graphics = graphics;
  }

  /** A PNG at three times the scene's size, which is enough for print. */
  public static byte[] of(Scene scene) throws IOException {
    double scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (scene.width() * scene.height())));
    BufferedImage image =
        new BufferedImage(
            (int) (scene.width() * scale),
            (int) (scene.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setBackground(new Color(scene.background(), true));
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale, scale);
    for (Scene.Layer layer : scene.layers()) {
      graphics.setClip(layer.clip().isPresent() ? outline(layer.clip().get()) : null);
      layer.shapes().forEach(new Png(graphics)::draw);
    }
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  private void draw(Shape shape) {
    if (shape instanceof Shape.Line line) {
      paint(outline(line), line.paint());
    } else if (shape instanceof Shape.Box box) {
      paint(outline(box), box.paint());
    } else if (shape instanceof Shape.Text text) {
      write(text);
    } else if (shape instanceof Shape.Dots dots) {
      double[] at = dots.points();
      double r = dots.radius();
      for (int i = 0; i < at.length; i += 2) {
        paint(new Ellipse2D.Double(at[i] - r, at[i + 1] - r, 2 * r, 2 * r), dots.paint());
      }
    }
  }

  private static java.awt.Shape outline(Shape.Box box) {
    double arc = 2 * box.radius();
    return new RoundRectangle2D.Double(box.x(), box.y(), box.width(), box.height(), arc, arc);
  }

  private static java.awt.Shape outline(Shape.Line line) {
    double[] points = line.points();
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    if (line.closed()) {
      path.closePath();
    }
    return path;
  }

  private void paint(java.awt.Shape outline, Shape.Paint paint) {
    if (paint.fill() != 0) {
      graphics.setColor(new Color(paint.fill(), true));
      graphics.fill(outline);
    }
    if (paint.stroke() != 0) {
      float[] dashes = paint.dashed() ? new float[] {5, 4} : null;
      graphics.setStroke(
          new BasicStroke(
              (float) paint.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      graphics.setColor(new Color(paint.stroke(), true));
      graphics.draw(outline);
    }
  }

  private void write(Shape.Text text) {
    float size = (float) text.font().size();
    int weight = text.font().bold() ? Font.BOLD : Font.PLAIN;
    Font font = new Font(Font.SANS_SERIF, weight, 1).deriveFont(size);
    double width = font.getStringBounds(text.text(), graphics.getFontRenderContext()).getWidth();
    AffineTransform before = graphics.getTransform();
    graphics.translate(text.x(), text.y());
    graphics.rotate(Math.toRadians(text.degrees()));
    graphics.setFont(font);
    graphics.setColor(new Color(text.font().colour(), true));
    graphics.drawString(
        text.text(), (float) (-width * text.anchor().ordinal() / 2), (float) (Svg.MIDLINE * size));
    graphics.setTransform(before);
  }
}
