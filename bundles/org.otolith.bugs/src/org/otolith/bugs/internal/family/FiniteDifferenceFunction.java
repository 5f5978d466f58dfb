package org.otolith.bugs.internal.family;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.otolith.graph.Primitive;

/** A rarely used function whose derivatives are central differences. */
public record FiniteDifferenceFunction(String label, ToDoubleFunction<double[]> function)
    implements Primitive {
  private static final double STEP = 1e-6;

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    double[] inputs = new double[varies.length];
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        int call = i;
        Arrays.setAll(inputs, j -> arguments[j][call]);
        values[i] = function.applyAsDouble(inputs);
        for (int j = 0; partials != null && j < inputs.length; j++) {
          partials[j][i] = varies[j] ? slope(inputs, j) : 0;
        }
      }
    };
  }

  private double slope(double[] inputs, int j) {
    double x = inputs[j];
    double step = STEP * (x == 0 ? 1 : Math.abs(x));
    inputs[j] = x + step;
    double above = function.applyAsDouble(inputs);
    inputs[j] = x - step;
    double below = function.applyAsDouble(inputs);
    inputs[j] = x;
    double slope = (above - below) / (2 * step);
    return Double.isFinite(slope) ? slope : 0;
  }
}
