package org.otolith.graph;

/**
 * An observed value and its distribution.
 *
 * @param index its place in {@link Graph#observations()}
 * @param name names it in messages
 * @param value what was observed
 * @param distribution its distribution given the variables
 * @param heldOut whether it is left out of the likelihood, to be predicted
 */
public record Observation(
    int index, String name, double value, Distribution distribution, boolean heldOut) {

  /** Its log density at its value: minus infinity where that is impossible. */
  public Expr logLikelihood() {
    Expr x = Expr.of(value);
    Expr impossible = Expr.of(Double.NEGATIVE_INFINITY);
    if (distribution.family().isDiscrete() && value != Math.rint(value)) {
      return impossible;
    }
    Expr within = notAbove(distribution.lower(), x).times(notAbove(x, distribution.upper()));
    return within.is(0)
        ? impossible
        : Functions.ifElse(within, distribution.logDensity(x), impossible);
  }

  private static Expr notAbove(Expr a, Expr b) {
    if (a.isConstant() && b.isConstant()) {
      return a.constant() <= b.constant() ? Expr.ONE : Expr.ZERO;
    }
    return Functions.lessOrEqual(a, b);
  }
}
