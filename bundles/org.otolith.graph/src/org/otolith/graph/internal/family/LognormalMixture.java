package org.otolith.graph.internal.family;

import org.otolith.graph.internal.Special;

/**
 * The Poisson-lognormal by quadrature: {@code f = ln E[rate^y exp(-rate)]} for {@code ln rate ~
 * normal(mu, tau)}, with its slopes. The trapezoidal rule about the integrand's mode converges
 * geometrically (Trefethen and Weideman 2014, SIAM Review 56) and reaches rounding error here.
 *
 * <p>One thread uses an instance, and reads the results from it.
 */
final class LognormalMixture {
  private static final double NEGLIGIBLE = 36;
  private static final int MOST_NODES = 4000;

  private double value;
  private double byMu;
  private double byTau;

  // Moments of the offset from the mode, over tau, and of the rate's relative excess there.
  private double offset;
  private double offsetSquared;
  private double excess;
  private double excessSquared;
  private double offsetCubed;
  private double offsetFourth;
  private double excessCubed;
  private double excessFourth;
  private double rateAtMode;

  double value() {
    return value;
  }

  double byMu() {
    return byMu;
  }

  double byTau() {
    return byTau;
  }

  void evaluate(double count, double mu, double tau) {
    double variance = tau * tau;
    double tilted = mu + count * variance;
    double omega = Special.wrightOmega(tilted + 2 * Math.log(tau));
    // The mode solves (mode - mu) / variance = count - rate. Each side is precise in one regime.
    boolean nearlyPoisson = omega < 1;
    double mode = nearlyPoisson ? tilted - omega : Math.log(omega / variance);
    double rate = Math.exp(mode);
    rateAtMode = rate;
    double pull = nearlyPoisson ? count - rate : (mode - mu) / variance;
    double shift = pull * tau;
    value = count * mode - rate - shift * shift / 2 + logWidth(rate, tau);
    if (nearlyPoisson) {
      byMu = pull - rate * excess;
      double spread = rate * (rate * (excessSquared - excess * excess) - 1 - excess);
      byTau = tau * byMu * byMu + tau * spread;
    } else {
      byMu = pull + offset / tau;
      byTau = (shift * (shift + 2 * offset) + offsetSquared - 1) / tau;
    }
  }

  /**
   * After {@link #evaluate}: writes f and its first four derivatives by mu. These are cumulants of
   * the log rate given the count, or where those would cancel, sums of cumulants of the rate.
   */
  void derivativesByMu(double tau, double[] into) {
    into[0] = value;
    into[1] = byMu;
    if (rateAtMode * tau * tau < 1) {
      cumulants(excess, excessSquared, excessCubed, excessFourth, rateAtMode, into);
      double mean = rateAtMode * (1 + excess);
      into[4] += 7 * into[2] - 6 * into[3] - mean;
      into[3] = 3 * into[2] - into[3] - mean;
      into[2] -= mean;
    } else {
      cumulants(offset, offsetSquared, offsetCubed, offsetFourth, 1 / tau, into);
      into[2] -= 1 / (tau * tau);
    }
  }

  /** Writes the second to fourth cumulants of a multiple of a variable with these moments. */
  private static void cumulants(
      double m1, double m2, double m3, double m4, double scale, double[] into) {
    double variance = m2 - m1 * m1;
    double third = m3 - m1 * (3 * variance + m1 * m1);
    double fourth = m4 - m1 * (4 * third + m1 * (6 * variance + m1 * m1)) - 3 * variance * variance;
    into[2] = variance * scale * scale;
    into[3] = third * scale * scale * scale;
    into[4] = fourth * scale * scale * scale * scale;
  }

  /** {@code ln E[exp(-rate (e^x - 1 - x))]} for {@code x ~ normal(0, tau)}: f less its peak. */
  double logWidth(double rate, double tau) {
    double step = 1 / Math.sqrt(2.2 + tau * tau * (16 + 2.2 * rate));
    if (rate < 1) {
      // Only a tau above 100 meets this floor, and loses precision to it.
      double reach = Math.min(Math.sqrt(2 * NEGLIGIBLE), (NEGLIGIBLE / rate + 1) / tau);
      step = Math.max(step, reach / MOST_NODES);
    }
    double total = 1;
    offset = 0;
    offsetSquared = 0;
    excess = 0;
    excessSquared = 0;
    offsetCubed = 0;
    offsetFourth = 0;
    excessCubed = 0;
    excessFourth = 0;
    for (int side = -1; side <= 1; side += 2) {
      for (int k = 1; k <= 2 * MOST_NODES; k++) {
        double z = side * k * step;
        double bend = expBeyondLine(tau * z);
        double fall = rate * bend + z * z / 2;
        if (!(fall < NEGLIGIBLE)) {
          break;
        }
        double weight = Math.exp(-fall);
        double growth = bend + tau * z;
        total += weight;
        offset += weight * z;
        offsetSquared += weight * z * z;
        excess += weight * growth;
        excessSquared += weight * growth * growth;
        offsetCubed += weight * z * z * z;
        offsetFourth += weight * z * z * z * z;
        excessCubed += weight * growth * growth * growth;
        excessFourth += weight * growth * growth * growth * growth;
      }
    }
    offset /= total;
    offsetSquared /= total;
    excess /= total;
    excessSquared /= total;
    offsetCubed /= total;
    offsetFourth /= total;
    excessCubed /= total;
    excessFourth /= total;
    return Math.log(total * step) - Special.HALF_LOG_2PI;
  }

  /** e^x - 1 - x, precise near 0. */
  static double expBeyondLine(double x) {
    if (Math.abs(x) > 0.2) {
      return Math.exp(x) - 1 - x;
    }
    double tail =
        1.0 / 5040
            + x * (1.0 / 40_320 + x * (1.0 / 362_880 + x * (1.0 / 3_628_800 + x / 39_916_800)));
    return x
        * x
        * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * tail)))));
  }
}
