package org.otolith.report.internal.layout;

import org.otolith.core.figure.Panel;
import org.otolith.report.scene.Shape;

/** A panel in its place: the area within its axes, and the way from values to pixels. */
record PlotArea(
    Panel panel, AxisScale x, AxisScale y, double left, double top, double width, double height) {

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  double across(double value) {
    return left + width * x.fraction(value);
  }

  double up(double value) {
    return upAt(y.fraction(value));
  }

  /** Categories read from the top, as a table does. */
  double upAt(double fraction) {
    return top + height * (y.isCategorical() ? fraction : 1 - fraction);
  }

  boolean contains(double pixelX, double pixelY) {
    return pixelX >= left - 1
        && pixelX <= right() + 1
        && pixelY >= top - 1
        && pixelY <= bottom() + 1;
  }

  Shape.Box box(double margin, Shape.Paint paint) {
    return new Shape.Box(
        left - margin, top - margin, width + 2 * margin, height + 2 * margin, 0, paint);
  }
}
