package org.otolith.graph.internal.compile;

import java.util.stream.IntStream;
import org.otolith.graph.Primitive;
import org.otolith.numerics.dense.Sums;

/** The loop of a {@link CallSum}. */
final class SummedCalls implements Loop {
  /** A column is read run by run if its runs are this long on average. */
  private static final int LONG_RUN = 16;

  /**
   * The places of a column: one for each call or, if there are ends, for each run up to its end.
   */
  private record Reader(int argument, int[] places, int[] ends) {
    static Reader of(CallSum.Column column, int[] placeOf) {
      int[] addends = column.addends();
      int[] ends =
          IntStream.rangeClosed(1, addends.length)
              .filter(end -> end == addends.length || addends[end] != addends[end - 1])
              .toArray();
      return ends.length * LONG_RUN <= addends.length
          ? new Reader(
              column.argument(),
              IntStream.of(ends).map(end -> placeOf[addends[end - 1]]).toArray(),
              ends)
          : new Reader(
              column.argument(), IntStream.of(addends).map(i -> placeOf[i]).toArray(), new int[0]);
    }

    /** Writes the column plus a base, which may be the target itself. */
    void add(double[] values, double[] base, double[] into) {
      if (ends.length == 0) {
        for (int i = 0; i < places.length; i++) {
          into[i] = base[i] + values[places[i]];
        }
      }
      for (int run = 0; run < ends.length; run++) {
        shift(base, values[places[run]], into, run == 0 ? 0 : ends[run - 1], ends[run]);
      }
    }

    void passBack(double adjoint, double[] slopes, double[] adjoints) {
      if (ends.length == 0) {
        for (int i = 0; i < places.length; i++) {
          adjoints[places[i]] += adjoint * slopes[i];
        }
      }
      for (int run = 0; run < ends.length; run++) {
        adjoints[places[run]] += adjoint * Sums.of(slopes, run == 0 ? 0 : ends[run - 1], ends[run]);
      }
    }

    private static void shift(double[] base, double by, double[] into, int from, int to) {
      for (int i = from; i < to; i++) {
        into[i] = base[i] + by;
      }
    }
  }

  private final Primitive primitive;
  private final int to;
  private final Reader[] readers;
  private final double[][] offsets;
  private final double[] weights;

  /** The few calls whose weight is not 1. */
  private final int[] weighted;

  private final Primitive.Kernel kernel;
  private final double[][] arguments;
  private final double[][] partials;
  private final double[] results;

  SummedCalls(CallSum sum, int to, int[] placeOf) {
    this(
        sum.primitive(),
        to,
        sum.columns().stream().map(column -> Reader.of(column, placeOf)).toArray(Reader[]::new),
        sum.offsets(),
        sum.weights());
  }

  private SummedCalls(
      Primitive primitive, int to, Reader[] readers, double[][] offsets, double[] weights) {
    this.primitive = primitive;
    this.to = to;
    this.readers = readers;
    this.offsets = offsets;
    this.weights = weights;
    weighted = IntStream.range(0, weights.length).filter(i -> weights[i] != 1).toArray();
    boolean[] varies = new boolean[offsets.length];
    arguments = offsets.clone();
    for (Reader reader : readers) {
      varies[reader.argument()] = true;
      arguments[reader.argument()] = new double[weights.length];
    }
    kernel = primitive.kernel(weights.length, varies);
    partials = new double[offsets.length][weights.length];
    results = new double[weights.length];
  }

  @Override
  public Loop copy() {
    return new SummedCalls(primitive, to, readers, offsets, weights);
  }

  @Override
  public void forward(double[] values, boolean forGradient) {
    int previous = -1;
    for (Reader reader : readers) {
      int j = reader.argument();
      reader.add(values, j == previous ? arguments[j] : offsets[j], arguments[j]);
      previous = j;
    }
    kernel.evaluate(arguments, results, forGradient ? partials : null);
    weigh(results);
    for (int j = 0; forGradient && j < partials.length; j++) {
      if (arguments[j] != offsets[j]) {
        weigh(partials[j]);
      }
    }
    values[to] = Sums.of(results, 0, results.length);
  }

  @Override
  public void backward(double[] values, double[] adjoints) {
    double adjoint = adjoints[to];
    if (adjoint != 0) {
      for (Reader reader : readers) {
        reader.passBack(adjoint, partials[reader.argument()], adjoints);
      }
    }
  }

  private void weigh(double[] byCall) {
    for (int call : weighted) {
      byCall[call] *= weights[call];
    }
  }
}
