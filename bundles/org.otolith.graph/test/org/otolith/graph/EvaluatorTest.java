package org.otolith.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Functions.abs;
import static org.otolith.graph.Functions.asin;
import static org.otolith.graph.Functions.atan;
import static org.otolith.graph.Functions.cos;
import static org.otolith.graph.Functions.equal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.floor;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.inverseLogit;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.lessOrEqual;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.logPhi;
import static org.otolith.graph.Functions.logit;
import static org.otolith.graph.Functions.max;
import static org.otolith.graph.Functions.mean;
import static org.otolith.graph.Functions.min;
import static org.otolith.graph.Functions.phi;
import static org.otolith.graph.Functions.probit;
import static org.otolith.graph.Functions.sin;
import static org.otolith.graph.Functions.softplus;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;
import static org.otolith.graph.Functions.tanh;
import static org.otolith.graph.Functions.timesLog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otolith.graph.internal.Special;

class EvaluatorTest {
  private final GraphBuilder builder = new GraphBuilder();
  private final Variable x = builder.parameter("x", Distributions.flat());
  private final Variable y = builder.parameter("y", Distributions.flat());
  private final Variable z = builder.parameter("z", Distributions.flat());
  private final Graph graph = builder.build();

  @Test
  void everyOperationHasItsValueAndItsGradient() {
    double a = 0.37;
    double b = 1.9;
    Map<Expr, Double> cases = new LinkedHashMap<>();
    cases.put(x.plus(y).minus(x.times(y)).negate(), -(a + b - a * b));
    cases.put(x.over(y), a / b);
    cases.put(x.over(y).plus(Expr.of(3).over(y)), (a + 3) / b);
    cases.put(exp(x).times(log(y)), Math.exp(a) * Math.log(b));
    cases.put(log(exp(x).times(y)), a + Math.log(b));
    cases.put(log(y.over(exp(x))), Math.log(b) - a);
    cases.put(log1p(x), Math.log1p(a));
    cases.put(expm1(x), Math.expm1(a));
    cases.put(softplus(y), Math.log1p(Math.exp(b)));
    cases.put(inverseLogit(y), 1 / (1 + Math.exp(-b)));
    cases.put(logit(x), Math.log(a / (1 - a)));
    cases.put(sqrt(y), Math.sqrt(b));
    cases.put(y.pow(x), Math.pow(b, a));
    cases.put(exp(y).pow(x), Math.exp(a * b));
    for (double power : new double[] {-2, -1, -0.5, 0, 0.5, 1, 2, 3.3}) {
      cases.put(y.pow(power), Math.pow(b, power));
    }
    cases.put(abs(x.minus(y)), b - a);
    cases.put(floor(y).times(x), a);
    cases.put(sin(x).times(cos(y)), Math.sin(a) * Math.cos(b));
    cases.put(asin(x).times(atan(y)), Math.asin(a) * Math.atan(b));
    cases.put(tanh(x), Math.tanh(a));
    cases.put(logGamma(x.plus(0.13)), Math.log(Math.PI) / 2);
    cases.put(phi(y), 0.9712834401839981);
    cases.put(logPhi(y), Math.log(0.9712834401839981));
    cases.put(probit(phi(y.negate())), -b);
    cases.put(min(x, y).times(max(x, y).squared()), a * b * b);
    cases.put(timesLog(x, y), a * Math.log(b));
    cases.put(less(x, y).plus(lessOrEqual(y, x)).plus(equal(x, y)).times(x), a);
    cases.put(ifElse(less(y, x), x, y.squared()), b * b);
    cases.put(mean(List.of(x, y, Expr.ONE)), (a + b + 1) / 3);
    cases.forEach(
        (expr, expected) -> {
          double[] point = {a, b, 0};
          assertEquals(expected, Evaluator.of(graph, expr).value(point), 1e-13, expr.toString());
          assertGradient(expr, point);
        });
  }

  @Test
  void randomGraphsAgreeWithPlainArithmeticAndFiniteDifferences() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      double[] point = random.doubles(3, -1, 1).toArray();
      List<Expr> exprs = new ArrayList<>(List.of(x, y, z));
      List<Double> values = new ArrayList<>(List.of(point[0], point[1], point[2]));
      while (exprs.size() < 60) {
        grow(exprs, values, random);
      }
      // Few outputs leave nodes with one use, which the compiler merges into their users.
      int from = seed % 2 == 0 ? 0 : 57;
      double[] compiled = Evaluator.of(graph, exprs.subList(from, 60)).copy().evaluate(point);
      for (int k = from; k < 60; k++) {
        assertEquals(
            values.get(k), compiled[k - from], 1e-10, "seed " + seed + ": " + exprs.get(k));
      }
      assertGradient(sum(exprs.subList(from, 60)), point);
    }
  }

  private static void grow(List<Expr> exprs, List<Double> values, Random random) {
    int i = random.nextInt(exprs.size());
    int j = random.nextInt(exprs.size());
    Expr p = exprs.get(i);
    Expr q = exprs.get(j);
    double u = values.get(i);
    double v = values.get(j);
    double c = random.nextGaussian();
    Map.Entry<Expr, Double> made =
        switch (random.nextInt(10)) {
          case 0 -> Map.entry(p.plus(q).plus(c), u + v + c);
          case 1 -> Map.entry(p.minus(q.times(c)), u - v * c);
          case 2 -> Map.entry(p.times(q), u * v);
          case 3 -> Map.entry(p.over(q.squared().plus(1)), u / (v * v + 1));
          case 4 -> Map.entry(exp(p), Math.exp(u));
          case 5 -> Map.entry(log(p.squared().plus(0.5)), Math.log(u * u + 0.5));
          case 6 -> Map.entry(sin(p).over(c), Math.sin(u) / c);
          case 7 -> Map.entry(Expr.of(c).minus(softplus(p)), c - Math.log1p(Math.exp(u)));
          case 8 ->
              Map.entry(
                  mean(exprs.stream().map(e -> e.squared().times(p)).toList()),
                  values.stream().mapToDouble(w -> w * w * u).average().orElseThrow());
          default -> Map.entry(p.minus(p).plus(q), v);
        };
    if (Math.abs(made.getValue()) < 3) {
      exprs.add(made.getKey());
      values.add(made.getValue());
    }
  }

  @Test
  void largeBatchesAgreeWithPlainArithmetic() {
    double[] point = {0.3, -0.2, 0.9};
    Expr[] shared = {x, y, z};
    List<Expr> terms = new ArrayList<>();
    double expected = 0;
    for (int k = 0; k < 201; k++) {
      double weight = k < 150 ? 1 : k;
      terms.add(
          min(sin(x.times(k)).plus(z.times(k % 5 == 0 ? 2 : 1)), shared[k % 3]).times(weight));
      expected += weight * Math.min(Math.sin(0.3 * k) + (k % 5 == 0 ? 1.8 : 0.9), point[k % 3]);
      terms.add(atan(cos(y.times(k)).plus(x)));
      expected += Math.atan(Math.cos(0.2 * k) + 0.3);
    }
    Expr total = sum(terms.subList(2, terms.size()));
    assertEquals(expected - 0.3 - Math.atan(1.3), Evaluator.of(graph, total).value(point), 1e-9);
    assertGradient(total, point);
  }

  @Test
  void theBranchNotChosenMayBeUndefined() {
    Expr expr = ifElse(less(Expr.ZERO, x), exp(log(x).times(y)).over(sqrt(x)), y.squared());
    double[] gradient = new double[3];
    assertEquals(9, Evaluator.of(graph, expr).gradient(new double[] {-2, 3, 0}, gradient));
    assertArrayEquals(new double[] {0, 6, 0}, gradient);
  }

  @Test
  void anUndefinedTermThatCancelsStaysUndefined() {
    Expr expr = sum(log(x), y, z, log(x).negate());
    assertEquals(Double.NaN, Evaluator.of(graph, expr).value(new double[] {-1, 1, 1}));
  }

  @Test
  void whatIsComparedIsRoundedAsWritten() {
    Expr expr = floor(x.over(49)).plus(equal(x.over(y), Expr.ONE)).plus(z.over(y));
    assertEquals(2, Evaluator.of(graph, expr).value(new double[] {49, 49, 0}));
  }

  @Test
  void longChainsNeedNoDeepStack() {
    Expr chain = x;
    for (int t = 0; t < 50_000; t++) {
      chain = chain.times(0.999).plus(y);
    }
    Substitution swap = new Substitution();
    swap.put(y, z);
    double[] gradient = new double[3];
    assertEquals(
        2000,
        Evaluator.of(graph, swap.apply(chain)).gradient(new double[] {1, 0, 2}, gradient),
        1e-6);
    assertArrayEquals(new double[] {0, 0, 1000}, gradient, 1e-6);
  }

  @Test
  void aGradientAllocatesNothing() {
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    Evaluator evaluator = Evaluator.of(graph, log1p(exp(x).times(y)).over(z).plus(min(x, y)));
    double[] point = {0.1, 0.2, 0.3};
    double[] gradient = new double[3];
    evaluator.gradient(point, gradient);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 10_000; k++) {
      evaluator.gradient(point, gradient);
    }
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 10_000);
  }

  @Test
  void specialFunctionsKeepTheirTails() {
    // From R's pnorm(log.p = TRUE), qnorm and digamma.
    assertEquals(-804.6084420137538, logPhi(Expr.of(-40)).constant(), 1e-10);
    assertEquals(-203.9171553710973, logPhi(Expr.of(-20)).constant(), 1e-10);
    assertEquals(-21.27345356096532, probit(Expr.of(1e-100)).constant(), 1e-10);
    assertEquals(-0.5772156649015323, Special.digamma(1), 1e-13);
    for (double small = 1e-18; small < 1; small *= 3) {
      assertEquals(1, Special.log1p(-small) / Math.log1p(-small), 1e-14);
      assertEquals(1, Special.expm1(-small) / Math.expm1(-small), 1e-14);
    }
  }

  private void assertGradient(Expr expr, double[] point) {
    Evaluator evaluator = Evaluator.of(graph, expr);
    double[] gradient = new double[3];
    evaluator.gradient(point, gradient);
    for (int i = 0; i < 3; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      double above = evaluator.value(moved);
      moved[i] -= 2e-6;
      double difference = (above - evaluator.value(moved)) / 2e-6;
      assertEquals(difference, gradient[i], 1e-6 * (1 + Math.abs(difference)), expr.toString());
    }
  }
}
