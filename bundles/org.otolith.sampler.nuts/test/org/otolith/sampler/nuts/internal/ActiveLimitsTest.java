package org.otolith.sampler.nuts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.graph.Distributions.normal;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.lessOrEqual;
import static org.otolith.graph.Functions.max;
import static org.otolith.graph.Functions.min;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.graph.Expr;
import org.otolith.graph.GraphBuilder;
import org.otolith.graph.Variable;

class ActiveLimitsTest {
  private static final Expr LIMIT = Expr.of(0.5);

  /** The warnings about ten observations, whose means come from a value near a level and a year. */
  private static List<String> warnings(
      double level, boolean latent, BiFunction<Expr, Integer, Expr> mean) {
    GraphBuilder model = new GraphBuilder();
    Variable x = model.parameter("x", normal(level, 0.01));
    for (int t = 0; t < 10; t++) {
      Expr value = latent ? model.state("n[" + t + "]", normal(x, Expr.of(0.01))) : x;
      model.observe("y[" + t + "]", 0, normal(mean.apply(value, t), Expr.of(10)));
    }
    List<String> warnings = new ArrayList<>();
    Sampled.Context context =
        new Sampled.Context(1, 2, OptionalInt.empty(), List.of(), warnings::add);
    new Sampled(model.build(), 1, context, Sampled.SAMPLING_STATES);
    return warnings;
  }

  private static Expr clamped(String form, Expr x) {
    return switch (form) {
      case "max" -> max(x, LIMIT);
      case "min" -> min(LIMIT, x);
      case "clamp" -> min(max(x, Expr.of(-5)), LIMIT);
      case "if" -> ifElse(less(x, LIMIT), LIMIT, x);
      default -> ifElse(lessOrEqual(Expr.ZERO, x.minus(LIMIT)), x, LIMIT);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "max, floor, 0",
    "min, ceiling, 1",
    "clamp, ceiling, 1",
    "if, floor, 0",
    "step, floor, 0"
  })
  void aLimitIsNamedOnlyWhereItIsActive(String form, String kind, double activeAt) {
    List<String> warnings = warnings(activeAt, true, (x, t) -> clamped(form, x));
    assertEquals(1, warnings.size());
    String expected = "the " + kind + " of 0.5 in the distribution of y[0], y[1], y[2] and 7 more";
    assertTrue(warnings.get(0).contains(expected), warnings.get(0));
    assertEquals(List.of(), warnings(1 - activeAt, true, (x, t) -> clamped(form, x)));
  }

  @Test
  void aCatchIsOnItsCeilingOnlyWhereTheStockIsTooSmallForIt() {
    BiFunction<Expr, Integer, Expr> taken = (stock, t) -> min(Expr.of(t + 1), stock);
    assertEquals(List.of(), warnings(20, true, taken));
    assertTrue(warnings(9.5, true, taken).get(0).contains("ceiling in the distribution of y[9]."));
  }

  @Test
  void theBendOfAHockeyStickIsNoAlarm() {
    assertEquals(List.of(), warnings(4.5, false, (bend, t) -> min(Expr.of(t), bend)));
    assertEquals(
        List.of(), warnings(4.5, false, (bend, t) -> max(Expr.ZERO, Expr.of(t).minus(bend))));
  }
}
