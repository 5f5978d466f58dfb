package org.otolith.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Expr.of;
import static org.otolith.graph.Functions.inverseLogit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.AbstractIntegerDistribution;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.graph.internal.NormalTail;

/** One contract for every family. A correct simulator would fail a case with probability 1e-4. */
class FamilyContractTest {
  private static final double[] PROBABILITIES = {1e-6, 0.013, 0.27, 0.51, 0.83, 0.9991};

  record Case(Distribution ours, DoubleUnaryOperator logDensity, DoubleUnaryOperator cdf) {
    static Case real(Distribution ours, AbstractRealDistribution theirs) {
      return new Case(ours, theirs::logDensity, theirs::cumulativeProbability);
    }

    static Case whole(Distribution ours, AbstractIntegerDistribution theirs) {
      return new Case(
          ours, x -> theirs.logProbability((int) x), x -> theirs.cumulativeProbability((int) x));
    }

    /** For a family that Commons Math lacks, or has only in standard form. */
    static Case mapped(
        Distribution ours,
        RealDistribution theirs,
        DoubleUnaryOperator to,
        DoubleUnaryOperator slope) {
      return new Case(
          ours,
          x -> Math.log(theirs.density(to.applyAsDouble(x)) * slope.applyAsDouble(x)),
          x -> theirs.cumulativeProbability(to.applyAsDouble(x)));
    }

    double quantile(double p) {
      return ours.quantile(p, ours.constantInputs());
    }

    double ourCdf(double x) {
      return ours.cdf(x, ours.constantInputs());
    }

    @Override
    public String toString() {
      return ours.toString();
    }
  }

  static Stream<Case> cases() {
    GammaDistribution gamma = new GammaDistribution(3, 0.5);
    return Stream.of(
        Case.real(Distributions.normal(1, 2), new NormalDistribution(1, 2)),
        Case.real(Distributions.lognormal(1, 0.7), new LogNormalDistribution(1, 0.7)),
        Case.real(Distributions.gamma(3, 2), gamma),
        Case.real(Distributions.gamma(0.9, 5), new GammaDistribution(0.9, 0.2)),
        Case.real(Distributions.uniform(-1, 3), new UniformRealDistribution(-1, 3)),
        Case.real(Distributions.studentT(1, 0, 1), new CauchyDistribution(0, 1)),
        Case.mapped(
            Distributions.studentT(4, 1, 2), new TDistribution(4), x -> (x - 1) / 2, x -> 0.5),
        Case.real(Distributions.studentT(300, 0, 1), new TDistribution(300)),
        Case.real(Distributions.beta(2, 5), new BetaDistribution(2, 5)),
        Case.real(Distributions.beta(0.6, 0.9), new BetaDistribution(0.6, 0.9)),
        Case.real(Distributions.exponential(4), new ExponentialDistribution(0.25)),
        new Case(
            Distributions.inverseGamma(of(3), of(2)),
            x -> gamma.logDensity(1 / x) - 2 * Math.log(x),
            x -> 1 - gamma.cumulativeProbability(1 / x)),
        Case.real(Distributions.weibull(of(1.7), of(3)), new WeibullDistribution(1.7, 3)),
        Case.real(Distributions.logistic(of(1), of(2)), new LogisticDistribution(1, 2)),
        Case.real(Distributions.laplace(of(1), of(2)), new LaplaceDistribution(1, 2)),
        Case.whole(Distributions.poisson(of(0.7)), new PoissonDistribution(0.7)),
        Case.whole(Distributions.poisson(of(900)), new PoissonDistribution(900)),
        Case.whole(Distributions.negativeBinomial(of(7), of(3)), new PascalDistribution(3, 0.3)),
        Case.whole(Distributions.negativeBinomial(of(60), of(40)), new PascalDistribution(40, 0.4)),
        Case.whole(Distributions.binomial(of(1), of(0.3)), new BinomialDistribution(1, 0.3)),
        Case.whole(Distributions.binomial(of(500), of(0.8)), new BinomialDistribution(500, 0.8)),
        poissonLognormal(1, 0.05),
        poissonLognormal(0.5, 0.8),
        poissonLognormal(4, 0.3));
  }

  private static Case poissonLognormal(double logMean, double tau) {
    NormalDistribution noise = new NormalDistribution(logMean - tau * tau / 2, tau);
    BiFunction<Double, Boolean, Double> mixed =
        (x, cumulative) -> {
          double total = 0;
          for (double z = -8; z < 8; z += 0.02) {
            double logRate = noise.getMean() + tau * z;
            PoissonDistribution count =
                new PoissonDistribution(null, Math.exp(logRate), 1e-14, 1 << 20);
            double given =
                cumulative
                    ? count.cumulativeProbability(x.intValue())
                    : count.probability(x.intValue());
            total += 0.02 * tau * noise.density(logRate) * given;
          }
          return total;
        };
    return new Case(
        Distributions.poissonLognormal(of(logMean), of(tau)),
        x -> Math.log(mixed.apply(x, false)),
        x -> mixed.apply(x, true));
  }

  @Test
  void everyFamilyHasACase() {
    Set<String> tested =
        cases().map(c -> c.ours.family().name().replace("-", "")).collect(Collectors.toSet());
    tested.addAll(List.of("flat", "halfnormal"));
    Set<String> offered =
        Stream.of(Distributions.class.getMethods())
            .filter(method -> method.getReturnType() == Distribution.class)
            .map(method -> method.getName().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    assertEquals(offered, tested);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void densityAndCdfMatchCommonsMath(Case c) {
    for (double p : PROBABILITIES) {
      double x = c.quantile(p);
      assertEquals(c.logDensity.applyAsDouble(x), c.ours.logDensity(of(x)).constant(), 1e-8);
      assertEquals(c.cdf.applyAsDouble(x), c.ourCdf(x), 1e-9);
      assertEquals(1 - c.ourCdf(x), c.ours.family().survival(x, c.ours.constantInputs()), 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void quantileInvertsCdf(Case c) {
    for (double p : PROBABILITIES) {
      double x = c.quantile(p);
      if (c.ours.family().isDiscrete()) {
        assertTrue(c.ourCdf(x - 1) < p && p <= c.ourCdf(x), "at " + p);
      } else {
        assertEquals(p, c.ourCdf(x), 1e-9 * p);
      }
    }
    assertEquals(0, c.ourCdf(-1e300), 1e-200);
    assertEquals(1, c.ourCdf(1e300), 1e-12);
  }

  /** The bound is Dvoretzky, Kiefer and Wolfowitz's, which holds for counts too. */
  @ParameterizedTest
  @MethodSource("cases")
  void simulatorFollowsTheDistribution(Case c) {
    int draws = 40_000;
    Rng random = Rng.of(1);
    double[] inputs = c.ours.constantInputs();
    double[] sample =
        DoubleStream.generate(() -> c.ours.sample(random, inputs)).limit(draws).toArray();
    for (double p = 0.05; p < 1; p += 0.1) {
      double x = c.quantile(p);
      double share = Arrays.stream(sample).filter(value -> value <= x).count() / (double) draws;
      assertEquals(c.cdf.applyAsDouble(x), share, Math.sqrt(Math.log(2 / 1e-4) / (2 * draws)));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void gradientMatchesFiniteDifferences(Case c) {
    double[] point = c.ours.constantInputs();
    GraphBuilder builder = new GraphBuilder();
    Expr[] arguments = new Expr[point.length];
    Arrays.setAll(arguments, j -> builder.parameter("a" + j, Distributions.flat()));
    for (double p : new double[] {0.1, 0.6}) {
      Expr x = of(c.quantile(p));
      Evaluator density = Evaluator.of(builder.build(), c.ours.family().logDensity(x, arguments));
      double[] gradient = new double[point.length];
      assertEquals(c.ours.logDensity(x).constant(), density.gradient(point, gradient), 1e-10);
      for (int j = 0; j < point.length; j++) {
        double[] moved = point.clone();
        moved[j] += 1e-6;
        double above = density.value(moved);
        moved[j] -= 2e-6;
        assertEquals(
            (above - density.value(moved)) / 2e-6, gradient[j], 1e-5 * (1 + Math.abs(gradient[j])));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void wildArgumentsNeverThrow(Case c) {
    double[] wild = {Double.NaN, -1, 0, 1e-300, 1e12, 1e300, Double.POSITIVE_INFINITY};
    for (int j = 0; j < c.ours.inputs().size(); j++) {
      for (double value : wild) {
        double[] inputs = c.ours.constantInputs();
        inputs[j] = value;
        double probability = c.ours.cdf(1, inputs);
        assertFalse(probability < 0 || probability > 1);
        double drawn = c.ours.sample(Rng.of(1), inputs);
        assertTrue(!Double.isNaN(value) || Double.isNaN(drawn));
      }
    }
  }

  @Test
  void anImpossibleArgumentIsRejectedEvenWhereItsLogarithmIsNotTaken() {
    GraphBuilder builder = new GraphBuilder();
    Expr a = builder.parameter("a", Distributions.flat());
    for (Distribution counts :
        List.of(
            Distributions.poisson(a),
            Distributions.binomial(of(3), a),
            Distributions.binomial(of(3), Expr.ONE.minus(a)),
            Distributions.negativeBinomial(a, of(2)))) {
      for (int x : new int[] {0, 1, 3}) {
        double density =
            Evaluator.of(builder.build(), counts.logDensity(of(x))).value(new double[] {-0.1});
        assertFalse(Double.isFinite(density), counts + " at " + x);
      }
    }
  }

  @Test
  void limitsKeepTheirPrecision() {
    assertEquals(
        Distributions.poisson(of(30)).logDensity(of(41)).constant(),
        Distributions.negativeBinomial(of(30), of(1e14)).logDensity(of(41)).constant(),
        1e-9);
    assertEquals(
        Distributions.normal(0, 1).logDensity(of(2)).constant(),
        Distributions.studentT(1e14, 0, 1).logDensity(of(2)).constant(),
        1e-9);
    GraphBuilder builder = new GraphBuilder();
    Expr odds = builder.parameter("odds", Distributions.flat());
    Expr failure = Distributions.binomial(of(1), inverseLogit(odds)).logDensity(Expr.ZERO);
    assertEquals(-800, Evaluator.of(builder.build(), failure).value(new double[] {800}), 1e-9);
  }

  @Test
  void normalTailMatchesTheErrorFunction() {
    for (double z = -9; z < 37; z += 0.037) {
      assertEquals(1, NormalTail.above(z) / (0.5 * Erf.erfc(z / Math.sqrt(2))), 1e-11, "at " + z);
    }
  }
}
