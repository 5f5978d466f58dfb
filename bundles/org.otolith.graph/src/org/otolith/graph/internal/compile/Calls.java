package org.otolith.graph.internal.compile;

import org.otolith.graph.Primitive;

/** Calls of one primitive, whose results are stored one after another. */
final class Calls implements Loop {
  private final Primitive primitive;
  private final int first;
  private final int[][] from;
  private final boolean[] varies;
  private final double[] initial;
  private final Primitive.Kernel kernel;
  private final double[][] arguments;
  private final double[][] partials;
  private final double[] results;

  /** Argument j of call i is at {@code from[j][i]}; constant ones are read from {@code initial}. */
  Calls(Primitive primitive, int first, int[][] from, boolean[] varies, double[] initial) {
    this.primitive = primitive;
    this.first = first;
    this.from = from;
    this.varies = varies;
    this.initial = initial;
    int count = from[0].length;
    kernel = primitive.kernel(count, varies.clone());
    arguments = new double[from.length][count];
    partials = new double[from.length][count];
    results = new double[count];
    for (int j = 0; j < from.length; j++) {
      gather(initial, from[j], arguments[j]);
    }
  }

  @Override
  public Loop copy() {
    return new Calls(primitive, first, from, varies, initial);
  }

  @Override
  public void forward(double[] values, boolean forGradient) {
    for (int j = 0; j < from.length; j++) {
      if (varies[j]) {
        gather(values, from[j], arguments[j]);
      }
    }
    kernel.evaluate(arguments, results, forGradient ? partials : null);
    System.arraycopy(results, 0, values, first, results.length);
  }

  @Override
  public void backward(double[] values, double[] adjoints) {
    for (int j = 0; j < from.length; j++) {
      if (varies[j]) {
        scatter(adjoints, from[j], partials[j]);
      }
    }
  }

  private static void gather(double[] values, int[] places, double[] into) {
    for (int i = 0; i < places.length; i++) {
      into[i] = values[places[i]];
    }
  }

  /** Calls in a row often share an argument; adding theirs up first spares a chain of stores. */
  private void scatter(double[] adjoints, int[] places, double[] slopes) {
    int place = places[0];
    double sum = 0;
    for (int i = 0; i < places.length; i++) {
      if (places[i] != place) {
        adjoints[place] += sum;
        place = places[i];
        sum = 0;
      }
      double adjoint = adjoints[first + i];
      if (adjoint != 0) {
        sum += adjoint * slopes[i];
      }
    }
    adjoints[place] += sum;
  }
}
