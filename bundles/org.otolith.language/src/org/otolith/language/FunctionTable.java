package org.otolith.language;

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
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;

/** What the operators and the functions of single values mean. Conditions are 0 or 1. */
public final class FunctionTable {
  /**
   * An operator or function.
   *
   * @param fewest the least number of arguments
   * @param most the greatest number of arguments
   */
  public record Entry(int fewest, int most, Function<Expr[], Expr> body) {
    /** Whether it takes so many arguments. */
    public boolean takes(int count) {
      return count >= fewest && count <= most;
    }

    /** Its value, for a number of arguments that it {@link #takes}. */
    public Expr apply(Expr... arguments) {
      return body.apply(arguments);
    }
  }

  private static final Map<String, Entry> ENTRIES = new HashMap<>();

  static {
    operators();
    elementary();
    links();
    trigonometric();
    summaries();
  }

  private FunctionTable() {}

  /** The names of a dialect's functions, and those of its operators that work on single values. */
  public static SortedSet<String> names(Dialect dialect) {
    SortedSet<String> names = new TreeSet<>(dialect.functions());
    dialect.symbols().stream().filter(ENTRIES::containsKey).forEach(names::add);
    return names;
  }

  /** The function or operator of this name, if the dialect has it. */
  public static Optional<Entry> find(Dialect dialect, String name) {
    Entry entry = ENTRIES.get(name);
    return entry != null && (dialect.precedence(name) > 0 || dialect.functions().contains(name))
        ? Optional.of(entry)
        : Optional.empty();
  }

  private static void operators() {
    binary("+", Expr::plus);
    define("-", new Entry(1, 2, x -> x.length == 1 ? x[0].negate() : x[0].minus(x[1])));
    binary("*", Expr::times);
    binary("/", Expr::over);
    binary("^ pow", Functions::pow);
    binary("<", Functions::less);
    binary("<=", Functions::lessOrEqual);
    binary(">", (a, b) -> less(b, a));
    binary(">=", (a, b) -> lessOrEqual(b, a));
    binary("== equals", Functions::equal);
    binary("!=", (a, b) -> not(equal(a, b)));
    unary("!", FunctionTable::not);
    binary("&&", (a, b) -> not(not(a).plus(not(b))));
    binary("||", (a, b) -> not(not(a).times(not(b))));
    define("if ifelse", new Entry(3, 3, x -> ifElse(x[0], x[1], x[2])));
  }

  private static void elementary() {
    unary("abs", Functions::abs);
    unary("exp", Functions::exp);
    unary("log ln", Functions::log);
    unary("sqrt", Functions::sqrt);
    unary("logfact", x -> logGamma(x.plus(1)));
    unary("loggam", Functions::logGamma);
    // JAGS rounds halves upwards, whatever its manual says: round(-2.5) is -2.
    unary("round", x -> floor(x.plus(0.5)));
    binary("dround", FunctionTable::roundToPlaces);
    unary("step", x -> lessOrEqual(Expr.ZERO, x));
    unary("trunc", x -> ifElse(less(x, Expr.ZERO), floor(x.negate()).negate(), floor(x)));
  }

  private static void links() {
    unary("logit", Functions::logit);
    unary("inverse-logit ilogit", Functions::inverseLogit);
    unary("cloglog", p -> log(log1p(p.negate()).negate()));
    unary("icloglog", x -> expm1(exp(x).negate()).negate());
    unary("probit", Functions::probit);
    unary("phi", Functions::phi);
  }

  private static void trigonometric() {
    unary("cos", Functions::cos);
    unary("sin", Functions::sin);
    unary("tan", x -> sin(x).over(cos(x)));
    unary("cosh", x -> exp(x).plus(exp(x.negate())).times(0.5));
    unary("sinh", x -> expm1(x).minus(expm1(x.negate())).times(0.5));
    unary("tanh", Functions::tanh);
    unary("acos arccos", x -> Expr.of(Math.PI / 2).minus(asin(x)));
    unary("asin arcsin", Functions::asin);
    unary("atan arctan", Functions::atan);
    unary("acosh arccosh", x -> log(x.plus(sqrt(x.squared().minus(1)))));
    unary(
        "asinh arcsinh", x -> ifElse(less(x, Expr.ZERO), arcsinh(x.negate()).negate(), arcsinh(x)));
    unary("atanh arctanh", x -> log1p(x).minus(log1p(x.negate())).times(0.5));
  }

  /** To sum over an axis, a language passes the term at each position as an argument. */
  private static void summaries() {
    variadic("sum", x -> Functions.sum(x));
    variadic("mean", x -> Functions.mean(List.of(x)));
    variadic("product", x -> Stream.of(x).reduce(Expr::times).orElseThrow());
    variadic("min", x -> Stream.of(x).reduce(Functions::min).orElseThrow());
    variadic("max", x -> Stream.of(x).reduce(Functions::max).orElseThrow());
  }

  private static void unary(String names, UnaryOperator<Expr> function) {
    define(names, new Entry(1, 1, x -> function.apply(x[0])));
  }

  private static void binary(String names, BinaryOperator<Expr> function) {
    define(names, new Entry(2, 2, x -> function.apply(x[0], x[1])));
  }

  private static void variadic(String names, Function<Expr[], Expr> function) {
    define(names, new Entry(1, Integer.MAX_VALUE, function));
  }

  /** Enters a function under each of its names, which are separated by blanks. */
  private static void define(String names, Entry entry) {
    for (String name : names.split(" ")) {
      ENTRIES.put(name, entry);
    }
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
