package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.asin;
import static org.otolith.graph.Functions.cos;
import static org.otolith.graph.Functions.equal;
import static org.otolith.graph.Functions.exp;
import static org.otolith.graph.Functions.expm1;
import static org.otolith.graph.Functions.floor;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.lessOrEqual;
import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.log1p;
import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sin;
import static org.otolith.graph.Functions.sqrt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.otolith.base.Names;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** The operators and the functions that work cell by cell. */
final class ScalarFunctions {
  private static final Map<String, UnaryOperator<Expr>> UNARY = unary();
  private static final Map<String, BinaryOperator<Expr>> BINARY = binary();

  private ScalarFunctions() {}

  static Set<String> names() {
    Set<String> names = new TreeSet<>(UNARY.keySet());
    names.addAll(BINARY.keySet());
    names.add("ifelse");
    return names;
  }

  static Value apply(String name, List<Value> arguments) {
    BinaryOperator<Expr> binary = BINARY.get(name);
    UnaryOperator<Expr> unary = UNARY.get(name);
    if (unary != null && (binary == null || arguments.size() == 1)) {
      Library.requireCount(name, arguments, 1);
      return cellwise(name, arguments, x -> unary.apply(x[0]));
    }
    Library.requireCount(name, arguments, binary == null ? 3 : 2);
    return cellwise(
        name, arguments, x -> binary == null ? ifElse(x[0], x[1], x[2]) : binary.apply(x[0], x[1]));
  }

  /** Applies a function across arrays of one shape, repeating the arguments that are scalars. */
  static Value cellwise(String name, List<Value> arguments, Function<Expr[], Expr> function) {
    Value shape = arguments.get(0);
    for (Value argument : arguments) {
      if (shape.size() == 1) {
        shape = argument;
      } else if (argument.size() != 1 && !argument.conforms(shape.extents())) {
        throw new Mistake(
            Names.quote(name)
                + " cannot combine "
                + Value.describe(shape.extents())
                + " with "
                + Value.describe(argument.extents()));
      }
    }
    Expr[] cells = new Expr[shape.size()];
    for (int k = 0; k < cells.length; k++) {
      Expr[] operands = new Expr[arguments.size()];
      for (int j = 0; j < operands.length; j++) {
        operands[j] = arguments.get(j).get(arguments.get(j).size() == 1 ? 0 : k);
      }
      cells[k] = function.apply(operands);
    }
    return new Value(cells, shape.extents());
  }

  private static Map<String, UnaryOperator<Expr>> unary() {
    Map<String, UnaryOperator<Expr>> table = trigonometric();
    table.put("-", Expr::negate);
    table.put("!", ScalarFunctions::not);
    table.put("abs", Functions::abs);
    table.put("cloglog", p -> log(log1p(p.negate()).negate()));
    table.put("exp", Functions::exp);
    table.put("icloglog", x -> expm1(exp(x).negate()).negate());
    table.put("ilogit", Functions::inverseLogit);
    table.put("log", Functions::log);
    table.put("logfact", x -> logGamma(x.plus(1)));
    table.put("loggam", Functions::logGamma);
    table.put("logit", Functions::logit);
    table.put("phi", Functions::phi);
    table.put("probit", Functions::probit);
    // JAGS rounds halves upwards, whatever its manual says: round(-2.5) is -2.
    table.put("round", x -> floor(x.plus(0.5)));
    table.put("sqrt", Functions::sqrt);
    table.put("step", x -> lessOrEqual(Expr.ZERO, x));
    table.put("trunc", x -> ifElse(less(x, Expr.ZERO), floor(x.negate()).negate(), floor(x)));
    return Map.copyOf(table);
  }

  private static Map<String, UnaryOperator<Expr>> trigonometric() {
    Map<String, UnaryOperator<Expr>> inverses = new HashMap<>();
    inverses.put("cos", x -> Expr.of(Math.PI / 2).minus(asin(x)));
    inverses.put("cosh", x -> log(x.plus(sqrt(x.squared().minus(1)))));
    inverses.put("sin", Functions::asin);
    inverses.put("sinh", x -> ifElse(less(x, Expr.ZERO), arcsinh(x.negate()).negate(), arcsinh(x)));
    inverses.put("tan", Functions::atan);
    inverses.put("tanh", x -> log1p(x).minus(log1p(x.negate())).times(0.5));
    Map<String, UnaryOperator<Expr>> table = new HashMap<>();
    inverses.forEach(
        (name, function) -> table.putAll(Map.of("a" + name, function, "arc" + name, function)));
    table.put("cos", Functions::cos);
    table.put("cosh", x -> exp(x).plus(exp(x.negate())).times(0.5));
    table.put("sin", Functions::sin);
    table.put("sinh", x -> expm1(x).minus(expm1(x.negate())).times(0.5));
    table.put("tan", x -> sin(x).over(cos(x)));
    table.put("tanh", Functions::tanh);
    return table;
  }

  private static Map<String, BinaryOperator<Expr>> binary() {
    Map<String, BinaryOperator<Expr>> table = new HashMap<>();
    table.put("+", Expr::plus);
    table.put("-", Expr::minus);
    table.put("*", Expr::times);
    table.put("/", Expr::over);
    table.put("^", Functions::pow);
    table.put("pow", Functions::pow);
    table.put("<", Functions::less);
    table.put("<=", Functions::lessOrEqual);
    table.put(">", (a, b) -> less(b, a));
    table.put(">=", (a, b) -> lessOrEqual(b, a));
    table.put("==", Functions::equal);
    table.put("equals", Functions::equal);
    table.put("!=", (a, b) -> not(equal(a, b)));
    table.put("&&", (a, b) -> not(not(a).plus(not(b))));
    table.put("||", (a, b) -> not(not(a).times(not(b))));
    table.put("dround", ScalarFunctions::roundToPlaces);
    return Map.copyOf(table);
  }

  private static Expr not(Expr x) {
    return equal(x, Expr.ZERO);
  }

  private static Expr arcsinh(Expr x) {
    return log1p(x.plus(x.squared().over(sqrt(x.squared().plus(1)).plus(1))));
  }

  /** Halves go to the even neighbour, as in R. */
  private static Expr roundToPlaces(Expr x, Expr places) {
    Expr scale = Expr.of(10).pow(places);
    Expr raised = x.times(scale).plus(0.5);
    Expr up = floor(raised);
    return ifElse(equal(up, raised), floor(up.over(2)).times(2), up).over(scale);
  }
}
