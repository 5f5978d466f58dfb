package org.otolith.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A long sum of calls has a loop of its own, which must give what the calls give one by one. */
class SummedCallsTest {
  private static final int VARIABLES = 60;

  private final GraphBuilder builder = new GraphBuilder();
  private final List<Variable> variables =
      IntStream.range(0, VARIABLES)
          .mapToObj(i -> builder.parameter("x" + i, Distributions.flat()))
          .toList();
  private final Graph graph = builder.build();

  @ParameterizedTest
  @ValueSource(ints = {127, 128, 300, 2000})
  void theSumAndItsGradientAreThoseOfItsTerms(int count) {
    Random random = new Random(count);
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Expr tau = random.nextInt(9) == 0 ? Expr.of(0.4) : variables.get(random.nextInt(2));
      Expr density =
          Distributions.poissonLognormal(operand(random), tau)
              .logDensity(Expr.of(random.nextInt(9)));
      terms.add(random.nextInt(5) == 0 ? density.times(random.nextGaussian()) : density);
      terms.add(sqrt(operand(random)));
    }
    terms.add(terms.get(0));
    terms.add(terms.get(1).squared());
    Evaluator whole = Evaluator.of(graph, sum(terms).times(0.5)).copy();
    Evaluator apart = Evaluator.of(graph, terms);
    for (int trial = 0; trial < 3; trial++) {
      double[] point = random.doubles(VARIABLES, 0.2, 1).toArray();
      double[] expected = new double[VARIABLES];
      double[] actual = new double[VARIABLES];
      double value = apart.gradient(point, expected);
      assertEquals(value, 2 * whole.value(point), 1e-9);
      assertEquals(value, 2 * whole.gradient(point, actual), 1e-9);
      assertArrayEquals(expected, DoubleStream.of(actual).map(slope -> 2 * slope).toArray(), 1e-9);
    }
  }

  @Test
  void aSumThatIsUndefinedAndNotChosenLeavesTheGradientAlone() {
    Expr x = variables.get(0);
    Expr undefined = sum(IntStream.range(0, 200).mapToObj(k -> sqrt(x.minus(k))).toList());
    double[] point = new double[VARIABLES];
    point[0] = 3;
    double[] gradient = new double[VARIABLES];
    Expr chosen = ifElse(less(x, Expr.of(200)), x.squared(), undefined);
    assertEquals(9, Evaluator.of(graph, chosen).gradient(point, gradient));
    assertEquals(6, gradient[0]);
  }

  /** A constant and up to four addends, some common and some rare, or a product. */
  private Expr operand(Random random) {
    Expr operand = Expr.of(random.nextDouble());
    for (int left = random.nextInt(5); left > 0; left--) {
      operand = operand.plus(variables.get(random.nextInt(left == 1 ? VARIABLES : 4)));
    }
    return random.nextInt(8) == 0 ? operand.times(variables.get(5)) : operand;
  }
}
