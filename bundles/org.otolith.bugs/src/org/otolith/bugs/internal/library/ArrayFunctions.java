package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.equal;
import static org.otolith.graph.Functions.ifElse;
import static org.otolith.graph.Functions.less;
import static org.otolith.graph.Functions.lessOrEqual;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.base.Numbers;
import org.otolith.graph.Expr;
import org.otolith.graph.Functions;
import org.otolith.language.Mistake;

/** The functions of whole vectors and arrays, other than matrix algebra. */
final class ArrayFunctions {
  static final Set<String> NAMES =
      Set.of(
          ":",
          "c",
          "sum",
          "prod",
          "max",
          "min",
          "mean",
          "sd",
          "inprod",
          "interp.lin",
          "rep",
          "rank",
          "order",
          "sort",
          "dinterval",
          "dsum");

  private final UnrollingLimit work;

  ArrayFunctions(UnrollingLimit work) {
    this.work = work;
  }

  ArrayValue apply(String name, List<ArrayValue> arguments) {
    switch (name) {
      case "mean", "sd", "rank", "order", "sort" -> Library.requireCount(name, arguments, 1);
      case ":", "inprod", "rep", "dinterval" -> Library.requireCount(name, arguments, 2);
      case "interp.lin" -> Library.requireCount(name, arguments, 3);
      default -> Library.requireCount(name, arguments, Math.max(1, arguments.size()));
    }
    ArrayValue first = arguments.get(0);
    return switch (name) {
      case ":" -> sequence(first, arguments.get(1));
      case "c" -> ArrayValue.of(all(arguments));
      case "dsum" -> ScalarFunctions.cellwise(name, arguments, Functions::sum);
      case "rep" -> repeat(first.cells(), arguments.get(1).integers("the second argument of rep"));
      case "rank", "order", "sort" ->
          arrange(name, ArrayValue.of(first.vectorCells("the argument of " + name)));
      case "inprod" -> ArrayValue.of(innerProduct(first, arguments.get(1)));
      case "interp.lin" -> ArrayValue.of(interpolate(first, arguments.get(1), arguments.get(2)));
      case "dinterval" -> ArrayValue.of(interval(first, arguments.get(1)));
      default -> ArrayValue.of(summary(name, all(arguments)));
    };
  }

  private static Expr[] all(List<ArrayValue> arguments) {
    return arguments.stream().flatMap(value -> Stream.of(value.cells())).toArray(Expr[]::new);
  }

  private ArrayValue sequence(ArrayValue start, ArrayValue end) {
    start.scalar("the start of a range");
    end.scalar("the end of a range");
    int from = start.integers("the start of a range")[0];
    int to = end.integers("the end of a range")[0];
    return ArrayValue.vector(work.spend(Math.max(0, 1.0 + to - from)), k -> Expr.of(from + k));
  }

  private static Expr summary(String name, Expr[] cells) {
    int needed = "sd".equals(name) ? 2 : 1;
    if (cells.length < needed) {
      throw new Mistake(name + " needs at least " + Numbers.count(needed, "value"));
    }
    return switch (name) {
      case "sum" -> sum(cells);
      case "prod" -> pairwise(Expr::times, cells, 0, cells.length);
      case "max" -> pairwise(Functions::max, cells, 0, cells.length);
      case "min" -> pairwise(Functions::min, cells, 0, cells.length);
      case "mean" -> sum(cells).over(cells.length);
      default -> standardDeviation(cells);
    };
  }

  /** A balanced tree, whose levels the compiler evaluates as loops. */
  private static Expr pairwise(BinaryOperator<Expr> operator, Expr[] cells, int from, int to) {
    int middle = (from + to) >>> 1;
    return middle == from
        ? cells[from]
        : operator.apply(
            pairwise(operator, cells, from, middle), pairwise(operator, cells, middle, to));
  }

  private static Expr standardDeviation(Expr[] cells) {
    Expr centre = sum(cells).over(cells.length);
    return sqrt(
        sum(Stream.of(cells).map(x -> x.minus(centre).squared()).toList()).over(cells.length - 1));
  }

  private static Expr innerProduct(ArrayValue a, ArrayValue b) {
    if (!a.conforms(b.extents())) {
      throw new Mistake(
          "inprod cannot combine "
              + ArrayValue.describe(a.extents())
              + " with "
              + ArrayValue.describe(b.extents()));
    }
    return sum(ArrayValue.vector(a.size(), k -> a.get(k).times(b.get(k))).cells());
  }

  private static Expr interpolate(ArrayValue at, ArrayValue knots, ArrayValue heights) {
    Expr e = at.scalar("the first argument of interp.lin");
    Expr[] x = increasing(knots, "the second argument of interp.lin");
    Expr[] y = heights.vectorCells("the third argument of interp.lin");
    if (x.length != y.length) {
      throw new Mistake("interp.lin has " + x.length + " positions but " + y.length + " values");
    }
    Expr result = y[x.length - 1];
    for (int k = x.length - 1; k > 0; k--) {
      Expr share = e.minus(x[k - 1]).over(x[k].minus(x[k - 1]));
      result = ifElse(less(e, x[k]), y[k - 1].plus(share.times(y[k].minus(y[k - 1]))), result);
    }
    return ifElse(less(e, x[0]), y[0], result);
  }

  private static Expr interval(ArrayValue value, ArrayValue cuts) {
    Expr t = value.scalar("the first argument of dinterval");
    return sum(
        Stream.of(increasing(cuts, "the cut points of dinterval"))
            .map(cut -> less(cut, t))
            .toList());
  }

  static Expr[] increasing(ArrayValue value, String what) {
    Expr[] cells = value.vectorCells(what);
    for (int k = 1; k < cells.length; k++) {
      if (less(cells[k], cells[k - 1]).is(1)) {
        throw new Mistake(what + " must increase, unlike " + value);
      }
    }
    return cells;
  }

  /** With one count JAGS repeats the whole vector, as R does, whatever its manual says. */
  private ArrayValue repeat(Expr[] cells, int[] times) {
    if (times.length != 1 && times.length != cells.length
        || IntStream.of(times).anyMatch(n -> n < 0)) {
      throw new Mistake("rep needs one count, or one for each value, and none negative");
    }
    if (times.length == 1) {
      return ArrayValue.vector(
          work.spend((double) times[0] * cells.length), k -> cells[k % cells.length]);
    }
    List<Expr> repeated = new ArrayList<>();
    for (int k = 0; k < cells.length; k++) {
      repeated.addAll(Collections.nCopies(work.spend(times[k]), cells[k]));
    }
    return ArrayValue.vector(repeated.size(), repeated::get);
  }

  private ArrayValue arrange(String name, ArrayValue x) {
    int n = x.size();
    ArrayValue ranks = ranks(x);
    if ("rank".equals(name)) {
      return ranks;
    }
    ArrayValue source = "sort".equals(name) ? x : ArrayValue.vector(n, i -> Expr.of(i + 1));
    Expr[] arranged = new Expr[n];
    boolean known = x.isConstant();
    for (int k = 0; k < n; k++) {
      if (known) {
        arranged[(int) ranks.get(k).constant() - 1] = source.get(k);
      } else {
        Expr place = Expr.of(k + 1);
        arranged[k] =
            sum(ArrayValue.vector(n, i -> equal(ranks.get(i), place).times(source.get(i))).cells());
      }
    }
    return ArrayValue.of(arranged);
  }

  /** Ties go to the earlier cell. */
  private ArrayValue ranks(ArrayValue x) {
    int n = x.size();
    work.spend(3.0 * n * n, x);
    if (x.isConstant()) {
      Expr[] ranks = new Expr[n];
      List<Integer> order =
          IntStream.range(0, n)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> x.get(i).constant() + 0.0))
              .toList();
      for (int k = 0; k < n; k++) {
        ranks[order.get(k)] = Expr.of(k + 1);
      }
      return ArrayValue.of(ranks);
    }
    return ArrayValue.vector(
        n,
        i ->
            sum(
                ArrayValue.vector(
                        n, j -> j <= i ? lessOrEqual(x.get(j), x.get(i)) : less(x.get(j), x.get(i)))
                    .cells()));
  }
}
