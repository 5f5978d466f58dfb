package org.otolith.graph.internal;

/**
 * The exponential and the logarithm, by a table and a short polynomial (Tang 1989 and 1990, ACM
 * TOMS 15 and 16), to within two units in the last place. Java's own are calls that a loop cannot
 * overlap; these come in pieces small enough to be inlined, and take half the time.
 */
public final class Elementary {
  private static final int MANTISSA_BITS = 52;
  private static final int CELL_BITS = 8;
  private static final int CELLS = 1 << CELL_BITS;
  private static final int BELOW_CELL = MANTISSA_BITS - CELL_BITS;

  // ln 2 in two parts, of which the first has so few bits that its multiples are exact.
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number, which is then in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** The logarithm's cells cover 0.6875 to twice that, so that values near 1 keep their digits. */
  private static final long LEAST_CENTRE = Double.doubleToRawLongBits(0.6875);

  private static final long[] POWER_BITS = new long[CELLS];
  private static final double[] INVERSES = new double[CELLS];
  private static final double[] LOGARITHMS = new double[CELLS];

  static {
    for (int cell = 0; cell < CELLS; cell++) {
      double power = StrictMath.pow(2, (double) cell / CELLS);
      POWER_BITS[cell] = Double.doubleToRawLongBits(power) - ((long) cell << BELOW_CELL);
      INVERSES[cell] = 1 / centre(cell);
      LOGARITHMS[cell] = StrictMath.log(centre(cell));
    }
  }

  private Elementary() {}

  /** e to a power. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return Math.exp(x);
    }
    double shifted = x * (CELLS / (LN2_HIGH + LN2_LOW)) + ROUNDER;
    double whole = shifted - ROUNDER;
    double power = powerOfTwo(Double.doubleToRawLongBits(shifted));
    return power + power * smallExpm1(x - whole * (LN2_HIGH / CELLS) - whole * (LN2_LOW / CELLS));
  }

  /** The natural logarithm. */
  public static double log(double x) {
    if (!(x > 1e-300 && x < 1e300)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long rounded = bits - LEAST_CENTRE + (1L << BELOW_CELL - 1);
    int cell = (int) (rounded >> BELOW_CELL) & CELLS - 1;
    long exponent = rounded >> MANTISSA_BITS;
    double r = excess(bits - (exponent << MANTISSA_BITS), cell);
    return join((int) exponent, cell, r);
  }

  /** Two to the power of so many cells, a number that is in the low bits. */
  private static double powerOfTwo(long cells) {
    return Double.longBitsToDouble(POWER_BITS[(int) cells & CELLS - 1] + (cells << BELOW_CELL));
  }

  private static double smallExpm1(double r) {
    double square = r * r;
    return r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24));
  }

  /** How far a number is above the centre of its cell, as a share of that. */
  private static double excess(long bits, int cell) {
    return (Double.longBitsToDouble(bits) - centre(cell)) * INVERSES[cell];
  }

  private static double centre(int cell) {
    return Double.longBitsToDouble(LEAST_CENTRE + ((long) cell << BELOW_CELL));
  }

  /** The logarithm of 2^twos times a cell's centre times 1 + r. */
  private static double join(double twos, int cell, double r) {
    double square = r * r;
    double rest = r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25 - square * (1.0 / 6));
    return twos * LN2_HIGH + LOGARITHMS[cell] + (r + (square * rest + twos * LN2_LOW));
  }
}
