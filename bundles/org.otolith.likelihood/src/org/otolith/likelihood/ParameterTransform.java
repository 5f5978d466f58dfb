package org.otolith.likelihood;

/**
 * Maps the whole real line onto a parameter's range, bounds included. An optimum on a bound is then
 * an ordinary stationary point, where a logarithm would put it infinitely far away.
 *
 * @param shape the map
 * @param origin the bound, or the middle of the range, or for a free parameter its start
 * @param scale the parameter's natural size; negative where the origin is an upper bound
 * @param rate between two bounds, the angle that a unit step turns through
 */
record ParameterTransform(Shape shape, double origin, double scale, double rate) {
  ParameterTransform(Shape shape, double origin, double scale) {
    this(shape, origin, scale, 1);
  }

  enum Shape {
    /** No bounds. */
    FREE,
    /** A standard deviation, which the likelihood only ever squares. */
    SIGNED,
    /** Any other parameter with one bound. */
    SQUARED,
    /** Two bounds. */
    SINE,
    /** The diagonal of a correlation matrix's factor, where 0 makes the matrix singular. */
    ROW_SCALE
  }

  double value(double u) {
    return origin
        + scale
            * switch (shape) {
              case FREE, ROW_SCALE -> u;
              case SIGNED -> Math.abs(u);
              case SQUARED -> u * u;
              case SINE -> Math.sin(rate * u);
            };
  }

  double slope(double u) {
    return scale
        * switch (shape) {
          case FREE, ROW_SCALE -> 1;
          case SIGNED -> Math.signum(u);
          case SQUARED -> 2 * u;
          case SINE -> rate * Math.cos(rate * u);
        };
  }

  /** The position of a value, or of the bound that it lies beyond. */
  double position(double value) {
    double relative = (value - origin) / scale;
    return switch (shape) {
      case FREE, ROW_SCALE, SIGNED -> relative;
      case SQUARED -> Math.sqrt(Math.max(0, relative));
      case SINE -> Math.asin(Math.max(-1, Math.min(1, relative))) / rate;
    };
  }

  /** The position of the nearest bound; NaN if there is none. */
  double nearestBound(double u) {
    return switch (shape) {
      case FREE -> Double.NaN;
      case SIGNED, SQUARED, ROW_SCALE -> 0;
      case SINE -> span() * (Math.floor(u / span()) + 0.5);
    };
  }

  /** The position after a move that stops at a bound, beyond which the value would turn back. */
  double advance(double u, double move) {
    double middle = span() * Math.rint(u / span());
    return switch (shape) {
      case FREE, ROW_SCALE -> u + move;
      case SIGNED, SQUARED -> u * (u + move) < 0 ? 0 : u + move;
      case SINE -> middle + Math.max(-span() / 2, Math.min(span() / 2, u + move - middle));
    };
  }

  /** The distance from one bound to the other. */
  private double span() {
    return Math.PI / rate;
  }

  /** Whether the parameter is bounded on just one side, as a standard deviation is. */
  boolean isOneSided() {
    return shape == Shape.SIGNED || shape == Shape.SQUARED;
  }
}
