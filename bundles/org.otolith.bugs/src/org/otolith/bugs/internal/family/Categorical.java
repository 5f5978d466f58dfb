package org.otolith.bugs.internal.family;

import static org.otolith.graph.Functions.equal;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sum;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.otolith.graph.Expr;
import org.otolith.graph.internal.Signs;
import org.otolith.graph.internal.family.CountFamily;

/** A choice among 1, 2, ..., in proportion to weights. */
public final class Categorical extends CountFamily {
  /** The family with so many categories. */
  public Categorical(int categories) {
    super("categorical", Collections.nCopies(categories, "weight").toArray(new String[0]));
  }

  /** The entry at a position counted from 1, which may itself be unknown; NaN outside them. */
  public static Expr select(Expr position, Expr... entries) {
    Expr chosen = Expr.of(Double.NaN);
    for (int k = entries.length; k > 0; k--) {
      chosen = ifElse(equal(position, Expr.of(k)), entries[k - 1], chosen);
    }
    return chosen;
  }

  @Override
  public Expr logDensity(Expr x, Expr... arguments) {
    Expr density = log(select(x, arguments)).minus(log(sum(arguments)));
    for (Expr weight : arguments) {
      density = Signs.requiringNotNegative(weight, density);
    }
    return density;
  }

  @Override
  protected double tail(double x, boolean above, double[] arguments) {
    double part = 0;
    double total = 0;
    for (int k = 1; k <= arguments.length; k++) {
      total += arguments[k - 1];
      part += above == k > x ? arguments[k - 1] : 0;
    }
    return part / total;
  }

  @Override
  public Expr lower(Expr... arguments) {
    return Expr.ONE;
  }

  @Override
  public Expr upper(Expr... arguments) {
    return Expr.of(arguments.length);
  }

  @Override
  public Optional<String> problem(double... arguments) {
    return when(
        Arrays.stream(arguments).anyMatch(weight -> weight < 0)
            || Arrays.stream(arguments).sum() == 0,
        "the weights must not be negative, nor all 0");
  }
}
