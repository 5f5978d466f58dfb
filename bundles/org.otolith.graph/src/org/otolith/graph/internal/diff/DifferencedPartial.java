package org.otolith.graph.internal.diff;

import org.eclipse.jdt.annotation.Nullable;
import org.otolith.graph.Primitive;

/**
 * A first derivative of a primitive that gives no more than those. Its value is the primitive's own
 * derivative, and its derivatives are differences of that.
 *
 * @param of the primitive
 * @param position the argument by which it is differentiated
 */
public record DifferencedPartial(Primitive of, int position) implements Primitive {
  /**
   * The relative step. The five-point rule's error is about its fourth power, and a step this long
   * leaves digits enough to difference the result again.
   */
  private static final double STEP = 2e-3;

  /** An argument near 0 is stepped as if it were this large, where the function allows that. */
  private static final double LEAST_SIZE = 0.1;

  @Override
  public String label() {
    return of.label() + "-slope-" + position;
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    return new Differences(varies, calls);
  }

  private final class Differences implements Kernel {
    private final boolean[] varies;
    private final int calls;
    private final Kernel inner;
    private final double[][] moved;
    private final double[][] slopes;
    private final double[] value = new double[1];

    Differences(boolean[] varies, int calls) {
      this.varies = varies.clone();
      this.calls = calls;
      boolean[] wanted = varies.clone();
      wanted[position] = true;
      inner = of.kernel(1, wanted);
      moved = new double[varies.length][1];
      slopes = new double[varies.length][1];
    }

    @Override
    public void evaluate(double[][] arguments, double[] values, double @Nullable [][] partials) {
      for (int i = 0; i < calls; i++) {
        for (int j = 0; j < moved.length; j++) {
          moved[j][0] = arguments[j][i];
        }
        values[i] = slope();
        for (int j = 0; partials != null && j < moved.length; j++) {
          partials[j][i] = varies[j] ? derivative(j) : 0;
        }
      }
    }

    private double slope() {
      inner.evaluate(moved, value, slopes);
      return Double.isNaN(value[0]) ? Double.NaN : slopes[position][0];
    }

    private double derivative(int j) {
      double size = Math.abs(moved[j][0]);
      double found = difference(j, STEP * Math.max(size, LEAST_SIZE));
      // A small scale or rate must be stepped in proportion, since the function ends at 0.
      boolean endsAtZero = size > 0 && size < LEAST_SIZE && isUndefinedAt(j, -moved[j][0]);
      return endsAtZero ? difference(j, STEP * size) : found;
    }

    private boolean isUndefinedAt(int j, double x) {
      return !Double.isFinite(slopeAt(j, x)) || !Double.isFinite(value[0]);
    }

    private double difference(int j, double step) {
      double x = moved[j][0];
      double near = slopeAt(j, x + step) - slopeAt(j, x - step);
      double far = slopeAt(j, x + 2 * step) - slopeAt(j, x - 2 * step);
      return (8 * near - far) / (12 * step);
    }

    private double slopeAt(int j, double x) {
      double kept = moved[j][0];
      moved[j][0] = x;
      double slope = slope();
      moved[j][0] = kept;
      return slope;
    }
  }
}
