package org.otolith.report.scene;

/**
 * Something to paint. Positions are in pixels from the top left. Colours are 0xAARRGGBB, and one
 * with no opacity is not painted.
 */
public sealed interface Shape {

  /**
   * How a shape is filled and outlined. Lines have round joins; a dash is 5 on and 4 off.
   *
   * @param fill the colour inside
   * @param stroke the colour of the outline
   * @param width the outline's width
   * @param dashed whether the outline is dashed
   */
  record Paint(int fill, int stroke, double width, boolean dashed) {

    /** A fill with no outline. */
    public static Paint filled(int colour) {
      return new Paint(colour, 0, 0, false);
    }

    /** A solid outline with no fill. */
    public static Paint stroked(int colour, double width) {
      return new Paint(0, colour, width, false);
    }
  }

  /** A line through x0, y0, x1, y1 and so on; a polygon if closed. */
  record Line(double[] points, boolean closed, Paint paint) implements Shape {}

  /** A rectangle, whose corners are rounded by a radius that may be 0. */
  record Box(double x, double y, double width, double height, double radius, Paint paint)
      implements Shape {}

  /** Circles of one size, centred on x0, y0, x1, y1 and so on. */
  record Dots(double[] points, double radius, Paint paint) implements Shape {}

  /**
   * One line of sans-serif text, whose size is its em in pixels.
   *
   * @param x where the anchor lies
   * @param y the height of the middle of a digit
   * @param degrees the turn about (x, y), clockwise
   */
  record Text(double x, double y, String text, Font font, Anchor anchor, double degrees)
      implements Shape {}

  /** The size in pixels, weight and colour of text. */
  record Font(double size, boolean bold, int colour) {}

  /** The point of a text that lies at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }
}
