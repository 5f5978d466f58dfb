package org.otolith.numerics.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against dense algebra, on random forms with derived coordinates. */
class SparseCholeskyTest {
  private record Form(SparsePattern pattern, double[] values) {
    /** Every coordinate as a combination of the free ones. */
    RealMatrix substitution() {
      RealMatrix rows = MatrixUtils.createRealMatrix(pattern.size(), pattern.free());
      IntStream.range(0, pattern.free()).forEach(i -> rows.setEntry(i, i, 1));
      for (int k = 0; k < pattern.children().length; k++) {
        int child = pattern.children()[k];
        double slope = values[pattern.rows().length + k];
        rows.setRowVector(
            child,
            rows.getRowVector(child)
                .add(rows.getRowVector(pattern.parents()[k]).mapMultiply(slope)));
      }
      return rows;
    }

    RealMatrix dense() {
      RealMatrix full = MatrixUtils.createRealMatrix(pattern.size(), pattern.size());
      for (int k = 0; k < pattern.rows().length; k++) {
        full.addToEntry(pattern.rows()[k], pattern.columns()[k], values[k]);
        if (pattern.rows()[k] != pattern.columns()[k]) {
          full.addToEntry(pattern.columns()[k], pattern.rows()[k], values[k]);
        }
      }
      return substitution().transpose().multiply(full).multiply(substitution());
    }

    double logDeterminant() {
      return Math.log(new LUDecomposition(dense()).getDeterminant());
    }
  }

  private static Form form(int seed) {
    Random random = new Random(seed);
    int free = 2 + random.nextInt(14);
    int derived = random.nextInt(8);
    int size = free + derived;
    int[] rows = IntStream.concat(IntStream.range(0, size), random.ints(size, 0, size)).toArray();
    int[] columns =
        IntStream.concat(IntStream.range(0, size), random.ints(size, 0, size)).toArray();
    int[] children = IntStream.range(0, 3 * derived).map(k -> free + k / 3).toArray();
    int[] parents = IntStream.of(children).map(random::nextInt).toArray();
    SparsePattern pattern = new SparsePattern(free, derived, rows, columns, children, parents);
    double[] values = new double[pattern.values()];
    Arrays.setAll(values, k -> (k < free ? 8 : 0) + random.nextDouble() - 0.5);
    return new Form(pattern, values);
  }

  private static SparseCholesky factor(Form form) {
    SparseCholesky factor = new SparseCholesky(new FactorStructure(form.pattern()));
    assertTrue(factor.factorise(form.values(), 0, 0));
    return factor;
  }

  static IntStream seeds() {
    return IntStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void determinantSolutionsAndDrawsAreThoseOfTheDenseMatrix(int seed) {
    Form form = form(seed);
    SparseCholesky factor = factor(form);
    assertEquals(form.logDeterminant(), factor.logDeterminant(), 1e-10);
    double[] right = new Random(seed).doubles(form.pattern().free()).toArray();
    double[] solved = new double[right.length];
    factor.solve(right, solved);
    assertArrayEquals(right, form.dense().operate(solved), 1e-10);
    double[] twice = new double[right.length];
    factor.pull(right, twice);
    factor.push(twice, twice);
    assertArrayEquals(solved, twice, 1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSelectedInverseGivesVariancesAndTheDeterminantsGradient(int seed) {
    Form form = form(seed);
    SelectedInverse inverse = new SelectedInverse(factor(form));
    inverse.compute();
    RealMatrix rows = form.substitution();
    RealMatrix covariance =
        rows.multiply(MatrixUtils.inverse(form.dense())).multiply(rows.transpose());
    for (int i = 0; i < form.pattern().size(); i++) {
      for (int j = 0; j < i; j++) {
        double expected =
            covariance.getEntry(i, i)
                - 4 * covariance.getEntry(i, j)
                + 4 * covariance.getEntry(j, j);
        assertEquals(expected, inverse.variance(new int[] {i, j}, new double[] {1, -2}), 1e-10);
      }
    }
    double[] gradient = new double[form.values().length];
    inverse.halfLogDeterminantGradient(gradient, 0);
    for (int k = 0; k < gradient.length; k++) {
      form.values()[k] += 1e-5;
      double above = form.logDeterminant();
      form.values()[k] -= 2e-5;
      assertEquals((above - form.logDeterminant()) / 4e-5, gradient[k], 1e-7);
      form.values()[k] += 1e-5;
    }
  }

  @Test
  void anIndefiniteMatrixIsRefusedUntilItIsDamped() {
    int[] none = {};
    SparsePattern pattern =
        new SparsePattern(2, 0, new int[] {0, 1, 1}, new int[] {0, 0, 1}, none, none);
    SparseCholesky factor = new SparseCholesky(new FactorStructure(pattern));
    assertFalse(factor.factorise(new double[] {1, 2, 1}, 0, 0));
    assertTrue(factor.factorise(new double[] {1, 2, 1}, 0, 5));
  }

  @Test
  void aChainWithACommonEffectListedFirstFillsInNothing() {
    int size = 5000;
    int[] rows = IntStream.range(0, 2 * size).map(k -> 1 + k % size).toArray();
    int[] columns = IntStream.range(0, 2 * size).map(k -> k < size ? 0 : k - size).toArray();
    int[] none = {};
    FactorStructure structure =
        new FactorStructure(new SparsePattern(size + 1, 0, rows, columns, none, none));
    assertEquals(3 * size, structure.entries());
  }
}
