package org.otolith.marginal.laplace;

import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.abs;
import static org.otolith.graph.Functions.asin;
import static org.otolith.graph.Functions.atan;
import static org.otolith.graph.Functions.call;
import static org.otolith.graph.Functions.cos;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.floor;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.inverseLogit;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.logPhi;
import static org.otolith.graph.Functions.max;
import static org.otolith.graph.Functions.min;
import static org.otolith.graph.Functions.phi;
import static org.otolith.graph.Functions.probit;
import static org.otolith.graph.Functions.sin;
import static org.otolith.graph.Functions.softplus;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.tanh;
import static org.otolith.graph.Functions.timesLog;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.graph.Graph;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Primitive;

/** A small random model that uses every kind of operation, in recursions of every width. */
final class RandomModel {
  /** A plug-in's function, which knows only its first derivatives. */
  private enum Hypotenuse implements Primitive {
    HYPOTENUSE;

    @Override
    public String label() {
      return "hypotenuse";
    }

    @Override
    public Kernel kernel(int calls, boolean[] varies) {
      return (arguments, values, partials) -> {
        for (int i = 0; i < calls; i++) {
          values[i] = Math.hypot(arguments[0][i], arguments[1][i]);
          for (int j = 0; partials != null && j < 2; j++) {
            partials[j][i] = arguments[j][i] / values[i];
          }
        }
      };
    }
  }

  static final double[] PARAMETERS = {0.3, 0.6, 0.45};

  private static final List<UnaryOperator<Expr>> BENDS =
      List.of(
          x -> x,
          x -> exp(x.times(0.3)),
          x -> log(x.squared().plus(2)),
          x -> log1p(softplus(x)),
          x -> expm1(inverseLogit(x)),
          x -> sqrt(x.squared().plus(1)),
          x -> sin(x).plus(cos(x)),
          x -> asin(tanh(x).times(0.5)).plus(atan(x)),
          x -> logGamma(softplus(x).plus(1)),
          x -> probit(phi(x).times(0.5).plus(0.2)).plus(logPhi(x).times(0.2)),
          x -> abs(x.plus(9)).minus(9).plus(floor(x.times(1e-3).plus(0.5))),
          x -> softplus(x).plus(1).pow(tanh(x)),
          x -> max(x, Expr.of(-9)).plus(min(x.squared(), Expr.of(-1))),
          x -> timesLog(x, softplus(x).plus(1)),
          x -> x.over(x.squared().plus(2)),
          x -> call(Hypotenuse.HYPOTENUSE, x, x.times(0.5).plus(2)).minus(2),
          // The branch that is not taken is undefined.
          x ->
              ifElse(
                  less(x, Expr.of(-20)),
                  sqrt(x.negate().minus(20)).times(x),
                  x.squared().times(0.2)));

  private final Random random;
  private final GraphBuilder builder = new GraphBuilder();
  private final List<Expr> pool = new ArrayList<>();
  private final Expr slope = builder.parameter("slope", Distributions.flat());
  private final Expr noise = builder.parameter("noise", Distributions.gamma(2, 1));
  private final Expr error = builder.parameter("error", Distributions.gamma(2, 1));

  private RandomModel(int seed) {
    random = new Random(seed * 7919L);
    pool.add(slope);
  }

  static Graph of(int seed) {
    RandomModel model = new RandomModel(seed);
    Expr running = Expr.ZERO;
    for (int t = 0; t < 14; t++) {
      Expr state = model.state(t);
      running =
          running
              .times(model.slope.plus(0.4))
              .plus(state.times(model.noise))
              .plus(model.bent().times(0.2));
      model.pool.addAll(List.of(state, running));
      model.observe(model.bent().plus(running.times(0.5)).times(0.5));
    }
    return model.builder.build();
  }

  private Expr pick() {
    return pool.get(random.nextInt(pool.size()));
  }

  private Expr bent() {
    return BENDS
        .get(random.nextInt(BENDS.size()))
        .apply(pick().times(0.4).plus(pick().times(pick()).times(0.05)));
  }

  private Expr state(int t) {
    Expr mean = bent().times(slope);
    String name = "x[" + t + "]";
    return switch (random.nextInt(6)) {
      case 0 -> log(builder.state(name, Distributions.lognormal(mean, noise)));
      case 1 -> builder.state(name, Distributions.gamma(noise.plus(4), exp(mean).times(5)));
      case 2 -> builder.state(name, Distributions.beta(exp(mean).plus(2), noise.plus(3)));
      default -> builder.state(name, normal(mean, noise));
    };
  }

  private void observe(Expr signal) {
    int count = random.nextInt(4);
    switch (random.nextInt(6)) {
      case 0 -> builder.observe("y", count, Distributions.poisson(softplus(signal)));
      case 1 ->
          builder.observe("y", count, Distributions.binomial(Expr.of(4), inverseLogit(signal)));
      case 2 ->
          builder.observe(
              "y",
              count,
              Distributions.negativeBinomial(exp(signal), exp(pick().times(0.2)).plus(error)));
      case 3 ->
          builder.observe("y", 5 * count, Distributions.poissonLognormal(signal.plus(2), error));
      default ->
          builder.observe(
              "y", random.nextGaussian() / 2, normal(signal, error.times(exp(pick().times(0.1)))));
    }
  }
}
