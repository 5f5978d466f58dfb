package org.otolith.numerics.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuasiNewtonTest {
  private static final double NO_RIVAL = Double.POSITIVE_INFINITY;

  private static final Preconditioner IDENTITY =
      new Preconditioner() {
        @Override
        public void push(double[] round, double[] into) {
          System.arraycopy(round, 0, into, 0, round.length);
        }

        @Override
        public void pull(double[] gradient, double[] into) {
          push(gradient, into);
        }
      };

  private static double rosenbrock(double[] x, double[] gradient) {
    double bend = x[1] - x[0] * x[0];
    gradient[0] = -400 * x[0] * bend - 2 * (1 - x[0]);
    gradient[1] = 200 * bend;
    return 100 * bend * bend + (1 - x[0]) * (1 - x[0]);
  }

  private static QuasiNewton start(
      boolean dense, LineSearch search, Objective objective, double[] at, int... held) {
    InverseHessian curvature =
        dense ? new DenseBfgs(at.length) : new LimitedMemoryBfgs(at.length, IDENTITY);
    return new QuasiNewton(objective, curvature, search, at, held);
  }

  @ParameterizedTest
  @CsvSource({"true, WOLFE", "true, BACKTRACKING", "false, WOLFE"})
  void itFollowsABentValleyToItsEnd(boolean dense, LineSearch search) {
    QuasiNewton minimiser =
        start(dense, search, QuasiNewtonTest::rosenbrock, new double[] {-1.2, 1});
    assertTrue(minimiser.minimise(1e-14, NO_RIVAL, never -> false));
    assertArrayEquals(new double[] {1, 1}, minimiser.position(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"true, WOLFE", "false, BACKTRACKING"})
  void itStepsBackFromWhereTheFunctionIsUndefined(boolean dense, LineSearch search) {
    Objective barrier =
        (x, gradient) -> {
          gradient[0] = 100 - 1 / x[0];
          return x[0] > 0 ? 100 * x[0] - Math.log(x[0]) : Double.POSITIVE_INFINITY;
        };
    QuasiNewton minimiser = start(dense, search, barrier, new double[] {0.2});
    minimiser.minimise(1e-14, NO_RIVAL, never -> false);
    assertEquals(0.01, minimiser.position()[0], 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"true, WOLFE", "false, WOLFE"})
  void aHeldCoordinateStaysUntilItIsReleased(boolean dense, LineSearch search) {
    QuasiNewton minimiser =
        start(dense, search, QuasiNewtonTest::rosenbrock, new double[] {2, 0}, 0);
    minimiser.minimise(1e-14, NO_RIVAL, never -> false);
    assertArrayEquals(new double[] {2, 4}, minimiser.position(), 1e-6);
    minimiser.release();
    minimiser.minimise(1e-14, NO_RIVAL, never -> false);
    assertArrayEquals(new double[] {1, 1}, minimiser.position(), 1e-5);
  }
}
