package org.otolith.sampler.nuts.internal.hmc;

/** A stretch of trajectory, as far as the U-turn criterion needs it. */
final class Subtree {
  private final double[] sum;
  private double[] first;
  private double[] last;

  Subtree(int dimension) {
    sum = new double[dimension];
    first = new double[dimension];
    last = new double[dimension];
  }

  void setTo(double[] momentum) {
    System.arraycopy(momentum, 0, sum, 0, sum.length);
    System.arraycopy(momentum, 0, first, 0, sum.length);
    System.arraycopy(momentum, 0, last, 0, sum.length);
  }

  void reverse() {
    double[] former = first;
    first = last;
    last = former;
  }

  /**
   * Appends the next stretch, which is used up, and says whether the whole still moves onward. Each
   * half is also tried with one step of the other, or a full orbit could pass unnoticed.
   */
  boolean join(Subtree next) {
    double wholeFirst = 0;
    double wholeLast = 0;
    double earlyFirst = 0;
    double earlyLast = 0;
    double lateFirst = 0;
    double lateLast = 0;
    for (int i = 0; i < sum.length; i++) {
      double whole = sum[i] + next.sum[i];
      double early = sum[i] + next.first[i];
      double late = last[i] + next.sum[i];
      wholeFirst += whole * first[i];
      wholeLast += whole * next.last[i];
      earlyFirst += early * first[i];
      earlyLast += early * next.first[i];
      lateFirst += late * last[i];
      lateLast += late * next.last[i];
      sum[i] = whole;
    }
    double[] spare = last;
    last = next.last;
    next.last = spare;
    return Math.min(wholeFirst, wholeLast) > 0
        && Math.min(earlyFirst, earlyLast) > 0
        && Math.min(lateFirst, lateLast) > 0;
  }
}
