package org.otolith.likelihood;

/**
 * Maps the whole real line onto a parameter's range, bounds included. An optimum on a bound is then
 * an ordinary stationary point, where a logarithm would put it infinitely far away.
 *
 * @param shape the map
 * @param origin the bound, or the middle of the range, or for a free parameter its start
 * @param scale the parameter's natural size; negative where the origin is an upper bound
 * @param constant between two bounds, the angle that a unit step turns through; for a precision or
 *     the logarithm of a spread, the least standard deviation as a share of the usual one
 */
record ParameterTransform(Shape shape, double origin, double scale, double constant) {
  ParameterTransform(Shape shape, double origin, double scale) {
    this(shape, origin, scale, 1);
  }

  enum Shape {
    /** No bounds. */
    FREE,
    /** A standard deviation, which the likelihood only ever squares. */
    SIGNED,
    /** A standard deviation with an upper bound. */
    CAPPED,
    /** A precision, moved by its standard deviation, so that this can reach 0. */
    PRECISION,
    /** The logarithm of a standard deviation, moved by that deviation for the same reason. */
    LOG_SPREAD,
    /** Any other parameter with one bound. */
    SQUARED,
    /** One bound and an unknown order of magnitude, for a first rough search. */
    EXPONENTIAL,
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
              case CAPPED -> Math.abs(Math.sin(constant * u));
              case PRECISION -> 1 / floored(u);
              case LOG_SPREAD -> Math.log(floored(u)) / 2;
              case SQUARED -> u * u;
              case EXPONENTIAL -> Math.exp(u);
              case SINE -> Math.sin(constant * u);
            };
  }

  double slope(double u) {
    return scale
        * switch (shape) {
          case FREE, ROW_SCALE -> 1;
          case SIGNED -> Math.signum(u);
          case CAPPED -> constant * Math.cos(constant * u) * Math.signum(Math.sin(constant * u));
          case PRECISION -> -2 * u / (floored(u) * floored(u));
          case LOG_SPREAD -> u / floored(u);
          case SQUARED -> 2 * u;
          case EXPONENTIAL -> Math.exp(u);
          case SINE -> constant * Math.cos(constant * u);
        };
  }

  /** The position of a value, or of the bound that it lies beyond. */
  double position(double value) {
    double relative = (value - origin) / scale;
    return switch (shape) {
      case FREE, ROW_SCALE, SIGNED -> relative;
      case PRECISION -> Math.sqrt(Math.max(0, 1 / relative - floored(0)));
      case LOG_SPREAD -> Math.sqrt(Math.max(0, Math.exp(2 * relative) - floored(0)));
      case SQUARED -> Math.sqrt(Math.max(0, relative));
      case EXPONENTIAL -> Math.log(relative);
      case SINE, CAPPED -> Math.asin(Math.max(-1, Math.min(1, relative))) / constant;
    };
  }

  /** The position of the nearest bound; NaN if there is none. */
  double nearestBound(double u) {
    return switch (shape) {
      case FREE, EXPONENTIAL -> Double.NaN;
      case SIGNED, PRECISION, LOG_SPREAD, SQUARED, ROW_SCALE -> 0;
      case CAPPED -> span() / 2 * Math.rint(2 * u / span());
      case SINE -> span() * (Math.floor(u / span()) + 0.5);
    };
  }

  /** The position after a move that stops at a bound, beyond which the value would turn back. */
  double advance(double u, double move) {
    double middle = span() * Math.rint(u / span());
    double below = span() / 2 * Math.floor(2 * u / span());
    return switch (shape) {
      case FREE, EXPONENTIAL, ROW_SCALE -> u + move;
      case SIGNED, PRECISION, LOG_SPREAD, SQUARED -> u * (u + move) < 0 ? 0 : u + move;
      case CAPPED -> Math.max(below, Math.min(below + span() / 2, u + move));
      case SINE -> middle + Math.max(-span() / 2, Math.min(span() / 2, u + move - middle));
    };
  }

  /** The position at a share of the way from the lower bound, or a spread of 0, to another one. */
  double towardZero(double from, double share) {
    double lower = origin - scale;
    return shape == Shape.SINE ? position(lower + share * (value(from) - lower)) : share * from;
  }

  /** The inverse of {@link #towardZero}. */
  double shareOf(double from, double u) {
    double lower = origin - scale;
    return shape == Shape.SINE ? (value(u) - lower) / (value(from) - lower) : Math.abs(u / from);
  }

  /** Whether the position is proportional to a standard deviation. */
  boolean isDeviation() {
    return shape == Shape.SIGNED
        || shape == Shape.CAPPED
        || shape == Shape.PRECISION
        || shape == Shape.LOG_SPREAD;
  }

  /** Whether the parameter has no finite value at the bound, where its standard deviation is 0. */
  boolean isEndless() {
    return shape == Shape.PRECISION || shape == Shape.LOG_SPREAD;
  }

  /**
   * Whether the position starts at 1 and has a bound at 0, as that of a standard deviation does.
   */
  boolean isOneSided() {
    return isDeviation() || shape == Shape.SQUARED;
  }

  private double floored(double u) {
    return u * u + constant * constant;
  }

  /** The distance from one bound to the other. */
  private double span() {
    return Math.PI / constant;
  }
}
