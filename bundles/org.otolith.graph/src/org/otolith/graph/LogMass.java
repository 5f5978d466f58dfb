package org.otolith.graph;

import java.util.Arrays;

/**
 * The log probability that a family gives to an interval; the last two arguments are its bounds.
 * Derivatives are central differences, so that a family need not differentiate its cdf. Their
 * error, about 1e-8, cannot bias a sampler, which accepts or rejects by the density itself.
 */
record LogMass(Family family) implements Primitive {
  private static final double STEP = 1e-6;

  @Override
  public String label() {
    return "log-probability-" + family.name();
  }

  @Override
  public Kernel kernel(int calls, boolean[] varies) {
    double[] inputs = new double[varies.length];
    return (arguments, values, partials) -> {
      for (int i = 0; i < calls; i++) {
        for (int j = 0; j < inputs.length; j++) {
          inputs[j] = arguments[j][i];
        }
        values[i] = value(inputs);
        for (int j = 0; partials != null && j < inputs.length; j++) {
          partials[j][i] = varies[j] ? slope(inputs, j) : 0;
        }
      }
    };
  }

  private double value(double[] inputs) {
    Interval interval = Interval.of(family, inputs);
    if (Arrays.stream(inputs).anyMatch(Double::isNaN)
        || family.problem(interval.arguments()).isPresent()) {
      return Double.NaN;
    }
    return Math.log(interval.mass());
  }

  private double slope(double[] inputs, int j) {
    double x = inputs[j];
    if (Double.isInfinite(x) || family.isDiscrete() && j >= inputs.length - 2) {
      return 0;
    }
    double slope = difference(inputs, j, STEP * Math.max(Math.abs(x), 1e-3));
    // A tiny scale or rate must not be stepped across 0.
    return Double.isFinite(slope) ? slope : difference(inputs, j, STEP * Math.abs(x));
  }

  private double difference(double[] inputs, int j, double step) {
    double x = inputs[j];
    inputs[j] = x + step;
    double above = value(inputs);
    inputs[j] = x - step;
    double below = value(inputs);
    inputs[j] = x;
    return (above - below) / (2 * step);
  }
}
