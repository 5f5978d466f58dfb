package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.equal;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sum;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.bugs.internal.family.Categorical;
import org.otolith.bugs.internal.family.ScaledBeta;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Family;
import org.otolith.language.Mistake;

/** The distributions that share out a whole: Dirichlet, multinomial and sampling without return. */
final class Compositions {
  private static final Family DIRICHLET_PART = new ScaledBeta();

  private Compositions() {}

  /** The given cells, if there are any. */
  static Optional<ArrayValue> allOrNone(int size, ScalarComponents parts) {
    Expr[] given =
        IntStream.range(0, size)
            .mapToObj(parts::given)
            .flatMap(Optional::stream)
            .toArray(Expr[]::new);
    if (given.length > 0 && given.length < size) {
      throw new Mistake("it is partly observed and partly missing; give all of its values or none");
    }
    return given.length == 0 ? Optional.empty() : Optional.of(ArrayValue.of(given));
  }

  /** Unknown shares are gammas over their sum, which keeps even the tiniest precise. */
  static ArrayValue dirichlet(Expr[] weights, ScalarComponents parts) {
    Expr[] rest = remainders(weights);
    Optional<ArrayValue> given = allOrNone(weights.length, parts);
    if (given.isPresent()) {
      observeDirichlet(given.get(), weights, rest, parts);
      return given.get();
    }
    ArrayValue gammas =
        ArrayValue.vector(
            weights.length,
            k ->
                weights[k].is(0)
                    ? Expr.ZERO
                    : parts.auxiliary(Distributions.gamma(weights[k], Expr.ONE)));
    Expr total = sum(gammas.cells());
    return ArrayValue.vector(weights.length, k -> gammas.get(k).over(total));
  }

  private static void observeDirichlet(
      ArrayValue shares, Expr[] weights, Expr[] rest, ScalarComponents parts) {
    for (int k = 0; k < weights.length; k++) {
      Expr share = shares.get(k);
      if (share.isConstant() && (weights[k].is(0) ? !share.is(0) : !(share.constant() > 0))) {
        throw new Mistake(
            "share "
                + (k + 1)
                + " of "
                + shares
                + " is impossible: under ddirch a share is positive, or 0 just where its weight is 0");
      }
    }
    Expr[] left = remainders(shares.cells());
    for (int k = 0; k < weights.length; k++) {
      if (!weights[k].is(0) && !rest[k + 1].is(0)) {
        parts.cell(k, Distribution.of(DIRICHLET_PART, weights[k], rest[k + 1], left[k]));
      }
    }
    // Like JAGS, take the density's formula as it stands where rounded shares miss a sum of 1.
    if (!left[0].isConstant() || Math.abs(left[0].constant() - 1) > 1e-12) {
      parts.factor(rest[0].minus(1).times(log(left[0])));
    }
  }

  /** Each count is binomial among those that are left. */
  static ArrayValue multinomial(Expr[] weights, Expr size, ScalarComponents parts) {
    Expr[] rest = remainders(weights);
    allOrNone(weights.length, parts).ifPresent(counts -> requireTotal(counts, size));
    Expr[] counts = new Expr[weights.length];
    Expr left = size;
    for (int k = 0; k < weights.length; k++) {
      boolean last = k == weights.length - 1;
      Expr share = last && !weights[k].is(0) ? Expr.ONE : weights[k].over(rest[k]);
      if (!left.isConstant() || share.isConstant()) {
        share = ifElse(equal(rest[k], Expr.ZERO), Expr.ZERO, share);
      }
      boolean settled = left.is(0) || last && share.is(1);
      counts[k] = settled ? left : parts.cell(k, Distributions.binomial(left, share));
      left = left.minus(counts[k]);
    }
    return ArrayValue.of(counts);
  }

  /**
   * As in JAGS, an observed set has a probability in proportion to the product of its weights,
   * while an unobserved one is drawn item by item. The two differ unless the weights are equal.
   */
  static ArrayValue sample(
      Expr[] weights, ArrayValue size, ScalarComponents parts, UnrollingLimit work) {
    int n = weights.length;
    Expr wanted = size.scalar("the size of dsample");
    int count = size.integers("the size of dsample")[0];
    if (count < 1 || count > n) {
      throw new Mistake("dsample cannot take " + count + " of " + Numbers.count(n, "item"));
    }
    remainders(weights);
    work.spend(6.0 * n * count);
    Optional<ArrayValue> given = allOrNone(n, parts);
    if (given.isEmpty()) {
      return drawInTurn(weights, count, parts);
    }
    requireTotal(given.get(), wanted);
    // sets[i][r] sums that product over all sets of r of the items from i on.
    Expr[][] sets = new Expr[n + 1][];
    sets[n] = ArrayValue.vector(count + 1, r -> r == 0 ? Expr.ONE : Expr.ZERO).cells();
    for (int i = n - 1; i >= 0; i--) {
      Expr[] later = sets[i + 1];
      Expr weight = weights[i];
      sets[i] =
          ArrayValue.vector(
                  count + 1, r -> r == 0 ? Expr.ONE : later[r].plus(weight.times(later[r - 1])))
              .cells();
    }
    Expr[] chosen = new Expr[n];
    Expr left = wanted;
    for (int i = 0; i < n; i++) {
      int item = i;
      ArrayValue chances =
          ArrayValue.vector(
              count + 1,
              r ->
                  r == 0
                      ? Expr.ZERO
                      : weights[item].times(sets[item + 1][r - 1]).over(sets[item][r]));
      chosen[i] =
          parts.cell(
              i,
              Distributions.binomial(Expr.ONE, Categorical.select(left.plus(1), chances.cells())));
      left = left.minus(chosen[i]);
    }
    return ArrayValue.of(chosen);
  }

  private static ArrayValue drawInTurn(Expr[] weights, int count, ScalarComponents parts) {
    Family items = new Categorical(weights.length);
    Expr[] chosen = ArrayValue.vector(weights.length, i -> Expr.ZERO).cells();
    for (int turn = 0; turn < count; turn++) {
      ArrayValue open =
          ArrayValue.vector(weights.length, i -> weights[i].times(Expr.ONE.minus(chosen[i])));
      Expr item = parts.auxiliary(Distribution.of(items, open.cells()));
      Arrays.setAll(chosen, i -> chosen[i].plus(equal(item, Expr.of(i + 1))));
    }
    return ArrayValue.of(chosen);
  }

  private static void requireTotal(ArrayValue counts, Expr size) {
    Expr total = sum(counts.cells());
    if (total.isConstant() && !size.isConstant()) {
      throw new Mistake(
          "the size of an observed multinomial must be known; it is " + ArrayValue.of(total));
    }
    if (total.isConstant() && !size.is(total.constant())) {
      throw new Mistake(
          counts
              + " sums to "
              + ArrayValue.of(total)
              + ", but its size is given as "
              + ArrayValue.of(size));
    }
  }

  /** The sum from each position on, and then 0. */
  private static Expr[] remainders(Expr[] weights) {
    Expr[] rest = new Expr[weights.length + 1];
    rest[weights.length] = Expr.ZERO;
    for (int k = weights.length - 1; k >= 0; k--) {
      rest[k] = weights[k].plus(rest[k + 1]);
    }
    if (rest[0].is(0) || Stream.of(weights).anyMatch(w -> w.isConstant() && !(w.constant() >= 0))) {
      throw new Mistake(
          "the weights " + ArrayValue.of(weights) + " must not be negative, nor all 0");
    }
    return rest;
  }
}
