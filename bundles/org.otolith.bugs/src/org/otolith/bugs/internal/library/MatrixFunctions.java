package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.log;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;

/** Matrix algebra on expressions. A matrix here is an array of rows. */
final class MatrixFunctions {
  static final Set<String> NAMES = Set.of("%*%", "t", "inverse", "logdet");

  private final UnrollingLimit work;
  private final Map<List<Expr>, Expr[][]> factors = new HashMap<>();

  MatrixFunctions(UnrollingLimit work) {
    this.work = work;
  }

  ArrayValue apply(String name, List<ArrayValue> arguments) {
    Library.requireCount(name, arguments, "%*%".equals(name) ? 2 : 1);
    ArrayValue first = arguments.get(0);
    String what = "the argument of " + name;
    return switch (name) {
      case "t" -> transpose(first);
      case "inverse" -> value(gram(transposed(invertLower(cholesky(first, what)))));
      case "logdet" -> ArrayValue.of(logDeterminant(cholesky(first, what)));
      default -> product(first, arguments.get(1));
    };
  }

  /** The lower triangular L for which L L' is this symmetric positive definite matrix. */
  Expr[][] cholesky(ArrayValue matrix, String what) {
    int n = order(matrix, what);
    List<Expr> key = List.of(matrix.cells());
    Expr[][] known = factors.get(key);
    if (known != null) {
      return known;
    }
    requireSymmetric(matrix, n, what);
    work.spend(Math.pow(n, 3), matrix);
    Expr[][] lower = zeros(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        Expr rest = matrix.get(i + n * j).minus(dot(lower[i], lower[j], j));
        if (i == j && rest.isConstant() && !(rest.constant() > 0)) {
          throw new Mistake(what + " is not positive definite");
        }
        lower[i][j] = i == j ? sqrt(rest) : rest.over(lower[j][j]);
      }
    }
    factors.put(key, lower);
    return lower;
  }

  /** The number of rows of a matrix that must be square. */
  static int order(ArrayValue matrix, String what) {
    int[] extents = ArrayValue.dropped(matrix.extents());
    if (matrix.size() != 1
        && (matrix.size() == 0 || extents.length != 2 || extents[0] != extents[1])) {
      throw new Mistake(what + " must be a square matrix, but is " + ArrayValue.describe(extents));
    }
    return extents[0];
  }

  static void requireSymmetric(ArrayValue matrix, int n, String what) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        Expr below = matrix.get(i + n * j);
        Expr gap = below.minus(matrix.get(j + n * i));
        if (gap.isConstant()
            && Math.abs(gap.constant()) > 1e-7 * (1 + Math.abs(below.constant()))) {
          throw new Mistake(what + " is not symmetric: see row " + (i + 1) + ", column " + (j + 1));
        }
      }
    }
  }

  static Expr logDeterminant(Expr[][] cholesky) {
    return sum(ArrayValue.vector(cholesky.length, i -> log(cholesky[i][i])).cells()).times(2);
  }

  static Expr[][] invertLower(Expr[][] lower) {
    Expr[][] columns = zeros(lower.length);
    for (int j = 0; j < lower.length; j++) {
      for (int i = j; i < lower.length; i++) {
        columns[j][i] =
            (i == j ? Expr.ONE : dot(lower[i], columns[j], i).negate()).over(lower[i][i]);
      }
    }
    return transposed(columns);
  }

  /** A A', whose mirrored cells are the same expressions. */
  static Expr[][] gram(Expr[][] a) {
    Expr[][] product = zeros(a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        product[i][j] = dot(a[i], a[j], a.length);
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  static Expr[][] transposed(Expr[][] a) {
    Expr[][] result = zeros(a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  static Expr[][] zeros(int n) {
    Expr[][] matrix = new Expr[n][n];
    for (Expr[] row : matrix) {
      Arrays.fill(row, Expr.ZERO);
    }
    return matrix;
  }

  /** The inner product of the first so many cells. */
  static Expr dot(Expr[] a, Expr[] b, int count) {
    return sum(ArrayValue.vector(count, k -> a[k].times(b[k])).cells());
  }

  static ArrayValue value(Expr[][] matrix) {
    int n = matrix.length;
    return ArrayValue.vector(n * n, k -> matrix[k % n][k / n]).shaped(n, n);
  }

  private static ArrayValue transpose(ArrayValue a) {
    int rows = a.extents()[0];
    int columns = columns(a, "t");
    return ArrayValue.vector(a.size(), k -> a.get(k / columns + rows * (k % columns)))
        .shaped(columns, rows);
  }

  /** A vector is a row on the left and a column on the right. */
  private ArrayValue product(ArrayValue a, ArrayValue b) {
    int columns = columns(b, "%*%");
    int inner = a.extents().length == 1 ? a.size() : columns(a, "%*%");
    if (inner != b.extents()[0] || inner == 0) {
      throw new Mistake(
          "%*% cannot multiply "
              + ArrayValue.describe(a.extents())
              + " by "
              + ArrayValue.describe(b.extents()));
    }
    int rows = a.size() / inner;
    work.spend((double) rows * columns);
    work.spend((double) rows * inner * columns, a.isConstant() ? b : a);
    IntFunction<Expr> cell =
        k ->
            sum(
                ArrayValue.vector(
                        inner, j -> a.get(k % rows + rows * j).times(b.get(j + inner * (k / rows))))
                    .cells());
    return ArrayValue.vector(rows * columns, cell)
        .shaped(ArrayValue.dropped(new int[] {rows, columns}));
  }

  private static int columns(ArrayValue a, String function) {
    if (a.extents().length > 2) {
      throw new Mistake(
          function + " needs a vector or a matrix, not " + ArrayValue.describe(a.extents()));
    }
    return a.extents().length == 1 ? 1 : a.extents()[1];
  }
}
