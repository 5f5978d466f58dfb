package org.otolith.bugs.internal.library;

import static org.otolith.graph.Functions.logGamma;
import static org.otolith.graph.Functions.sqrt;
import static org.otolith.graph.Functions.sum;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.base.Numbers;
import org.otolith.graph.Distribution;
import org.otolith.graph.Distributions;
import org.otolith.graph.Expr;
import org.otolith.language.Mistake;

/** The distributions of vectors and matrices, as chains of scalar ones. */
final class Multivariate {
  static final Set<String> NAMES =
      Set.of("dmnorm", "dmnorm.vcov", "dmt", "dwish", "ddirch", "dmulti", "dsample");

  private final MatrixFunctions matrices;
  private final UnrollingLimit work;

  Multivariate(MatrixFunctions matrices, UnrollingLimit work) {
    this.matrices = matrices;
    this.work = work;
  }

  ArrayValue define(String name, List<ArrayValue> arguments, ScalarComponents parts) {
    Library.requireCount(name, arguments, "dmt".equals(name) ? 3 : "ddirch".equals(name) ? 1 : 2);
    if ("dwish".equals(name)) {
      return wishart(arguments.get(0), arguments.get(1).scalar("k of dwish"), parts);
    }
    Expr[] vector = arguments.get(0).vectorCells("the first argument of " + name);
    parts.begin(vector.length);
    return switch (name) {
      case "ddirch" -> Compositions.dirichlet(vector, parts);
      case "dmulti" ->
          Compositions.multinomial(vector, arguments.get(1).scalar("the size of dmulti"), parts);
      case "dsample" -> Compositions.sample(vector, arguments.get(1), parts, work);
      default -> normal(name, vector, arguments, parts);
    };
  }

  private ArrayValue normal(
      String name, Expr[] means, List<ArrayValue> arguments, ScalarComponents parts) {
    int n = means.length;
    ArrayValue matrix = arguments.get(1);
    String what = "the matrix of " + name;
    if (MatrixFunctions.order(matrix, what) != n) {
      throw new Mistake(
          name
              + " has "
              + Numbers.count(n, "mean")
              + ", but "
              + ArrayValue.describe(matrix.extents()));
    }
    work.spend((double) n * n);
    boolean covariance = "dmnorm.vcov".equals(name);
    Expr[][] factor = covariance ? matrices.cholesky(matrix, what) : whitener(matrix, n, what);
    Expr[] cells = new Expr[n];
    Expr[] deviations = new Expr[n];
    Expr[] standardised = new Expr[n];
    for (int i = 0; i < n; i++) {
      Expr sd = covariance ? factor[i][i] : Expr.ONE.over(factor[i][i]);
      Expr shift =
          covariance
              ? MatrixFunctions.dot(factor[i], standardised, i)
              : MatrixFunctions.dot(factor[i], deviations, i).times(sd.negate());
      Expr centre = means[i].plus(shift);
      Distribution conditional = Distributions.normal(centre, sd);
      if (arguments.size() == 3) {
        Expr df = positive(arguments.get(2).scalar("k of dmt"), "k of dmt must be positive");
        Expr inflation =
            df.plus(MatrixFunctions.dot(standardised, standardised, i)).over(df.plus(i));
        conditional = Distributions.studentT(df.plus(i), centre, sd.times(sqrt(inflation)));
      }
      cells[i] = parts.cell(i, conditional);
      deviations[i] = cells[i].minus(means[i]);
      standardised[i] = cells[i].minus(centre).over(sd);
    }
    return ArrayValue.of(cells);
  }

  /**
   * The lower triangular W for which W' W is the precision: Cholesky's, from the last cell back.
   */
  private Expr[][] whitener(ArrayValue precision, int n, String what) {
    MatrixFunctions.requireSymmetric(precision, n, what);
    ArrayValue reversed = ArrayValue.vector(n * n, k -> precision.get(n * n - 1 - k)).shaped(n, n);
    Expr[][] lower = matrices.cholesky(reversed, what);
    Expr[][] whitener = MatrixFunctions.zeros(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        whitener[i][j] = lower[n - 1 - j][n - 1 - i];
      }
    }
    return whitener;
  }

  /** Bartlett's decomposition: the matrix is (M A)(M A)', where M M' is the inverse of R. */
  private ArrayValue wishart(ArrayValue scale, Expr df, ScalarComponents parts) {
    Expr[][] lower = matrices.cholesky(scale, "R of dwish");
    int n = lower.length;
    if (df.isConstant() && !(df.constant() >= n)) {
      throw new Mistake("k of dwish must be at least the matrix's order, " + n);
    }
    work.spend(2 * Math.pow(n, 3));
    parts.begin(n, n);
    Optional<ArrayValue> given = Compositions.allOrNone(n * n, parts);
    if (given.isPresent()) {
      ArrayValue matrix = given.get().shaped(n, n);
      parts.factor(wishartDensity(matrix, scale, MatrixFunctions.logDeterminant(lower), df));
      return matrix;
    }
    Expr[][] columns = MatrixFunctions.zeros(n);
    for (int i = 0; i < n; i++) {
      columns[i][i] = sqrt(parts.auxiliary(Distributions.gamma(df.minus(i).over(2), Expr.of(0.5))));
      for (int j = 0; j < i; j++) {
        columns[j][i] = parts.auxiliary(Distributions.normal(0, 1));
      }
    }
    Expr[][] root = MatrixFunctions.transposed(MatrixFunctions.invertLower(lower));
    Expr[][] product = MatrixFunctions.zeros(n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        product[i][j] = MatrixFunctions.dot(root[i], columns[j], n);
      }
    }
    return MatrixFunctions.value(MatrixFunctions.gram(product));
  }

  private Expr wishartDensity(ArrayValue matrix, ArrayValue scale, Expr logScale, Expr df) {
    Expr[][] lower = matrices.cholesky(matrix, "the value of dwish");
    int n = lower.length;
    Expr twice =
        df.minus(n + 1)
            .times(MatrixFunctions.logDeterminant(lower))
            .plus(df.times(logScale.minus(n * Math.log(2))))
            .minus(MatrixFunctions.dot(scale.cells(), matrix.cells(), n * n));
    Expr gammas = sum(ArrayValue.vector(n, i -> logGamma(df.minus(i).over(2))).cells());
    return twice.over(2).minus(gammas).minus(n * (n - 1) / 4.0 * Math.log(Math.PI));
  }

  private static Expr positive(Expr x, String complaint) {
    if (x.isConstant() && !(x.constant() > 0)) {
      throw new Mistake(complaint);
    }
    return x;
  }
}
