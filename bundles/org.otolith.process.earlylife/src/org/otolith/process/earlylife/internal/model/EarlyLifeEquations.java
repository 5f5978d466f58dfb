package org.otolith.process.earlylife.internal.model;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.sqrt;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otolith.core.model.Axis;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Quantity;
import org.otolith.graph.Expr;
import org.otolith.process.earlylife.internal.model.StageParameters.Regression;
import org.otolith.process.earlylife.internal.tables.Measure;

/**
 * The equations of docs/models/early-life.md, for year class i and stage j. Each stage's log
 * abundance and log size are regressions on those of the stage before. Where that stage lacks one
 * of the two, the latest stage that has it stands in.
 */
public final class EarlyLifeEquations {
  private final StageParameters p;

  EarlyLifeEquations(StageParameters parameters) {
    p = parameters;
  }

  /** Draws each state about its regression. Size shares the noise of abundance through rho. */
  void process(Axis years, Axis stages) {
    for (int i : years) {
      for (int j : stages) {
        Expr shared = Expr.ZERO;
        if (p.has(Measure.ABUNDANCE, j)) {
          Expr mean = mean(p.abundance, i, j);
          Expr sigma = p.abundance.sigma().get(j);
          Expr eps = p.logN.state(normal(mean, sigma), i, j).minus(mean);
          shared = p.rho.has(j) && !sigma.is(0) ? eps.times(p.rho.get(j).over(sigma)) : shared;
        }
        if (p.has(Measure.SIZE, j)) {
          p.logS.state(normal(mean(p.size, i, j).plus(shared), p.size.sigma().get(j)), i, j);
        }
      }
    }
  }

  /** a[j] + b[j] ln N[i,j-1] + c[j] ln S[i,j-1] + d[j] ln N[i-1,j], or the same with A to D. */
  private Expr mean(Regression on, int i, int j) {
    Expr mean = on.rate().apply(on.intercept().get(j), i, j);
    if (on.byAbundance().has(j)) {
      mean = mean.plus(on.byAbundance().get(j).times(earlier(p.logN, i, j)));
    }
    if (on.bySize().has(j)) {
      mean = mean.plus(on.bySize().get(j).times(earlier(p.logS, i, j)));
    }
    if (on.byOlder().has(j)) {
      Expr older = p.logN.has(i - 1, j) ? p.logN.get(i - 1, j) : p.before.get(j);
      mean = mean.plus(on.byOlder().get(j).times(older));
    }
    return mean;
  }

  private static Expr earlier(Quantity states, int i, int j) {
    return states.get(i, previous(states, j).orElseThrow());
  }

  /** The latest stage before this one that has a state. */
  public static OptionalInt previous(Quantity states, int j) {
    int year = states.axes().get(0).first();
    return IntStream.range(0, j).filter(k -> states.has(year, k)).max();
  }

  /** The standard deviation of a state given the stage before. */
  Expr processSd(Measure measure, int j) {
    if (measure == Measure.ABUNDANCE) {
      return p.abundance.sigma().get(j);
    }
    Expr own = p.size.sigma().get(j);
    return p.rho.has(j) ? sqrt(own.squared().plus(p.rho.get(j).squared())) : own;
  }

  /** States the equations, for reports. */
  void describe(ModelBuilder model) {
    boolean older = model.settings().flag("inter-cohort");
    model.equation(
        "ln N[i,j] = "
            + p.abundance.rate().describe("a[j]", "i", "j")
            + " + b[j] ln N[i,j-1] + c[j] ln S[i,j-1]"
            + (older ? " + d[j] ln N[i-1,j]" : "")
            + " + eps,   eps ~ normal(0, sigma_N[j])");
    model.equation(
        "ln S[i,j] = "
            + p.size.rate().describe("A[j]", "i", "j")
            + " + B[j] ln N[i,j-1] + C[j] ln S[i,j-1]"
            + (older ? " + D[j] ln N[i-1,j]" : "")
            + " + zeta,   zeta ~ normal(rho[j] eps / sigma_N[j], sigma_S[j])");
    model.equation(
        "for year classes i and stages j; the first stage has no terms in other stages or year classes, and where the stage before lacks N or S, the latest that has it stands in");
  }
}
