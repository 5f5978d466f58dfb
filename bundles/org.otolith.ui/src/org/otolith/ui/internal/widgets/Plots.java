package org.otolith.ui.internal.widgets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.stats.Quantiles;

/** The small figures of traces and densities that several views share. */
public final class Plots {
  private static final int MAX_TRACE_POINTS = 1000;
  private static final int GRID = 160;
  private static final double TAIL = 0.001;

  private Plots() {}

  /** An empty figure for {@link #chains}. */
  public static Figure.Builder traces() {
    return Figure.titled("Trace").x(Scale.linear("draw, by chain")).y(Scale.linear("").free());
  }

  /** An empty figure for densities. */
  public static Figure.Builder densities(String title) {
    return Figure.titled(title)
        .x(Scale.linear("").free())
        .y(Scale.linear("density").including(0).free());
  }

  /** A line for each chain, whose values are {@code spacing} draws apart. */
  public static List<Mark> chains(double[][] chains, int spacing) {
    List<Mark> lines = new ArrayList<>();
    for (double[] chain : chains) {
      int step = Math.max(1, chain.length / MAX_TRACE_POINTS);
      int[] kept = IntStream.iterate(0, i -> i < chain.length, i -> i + step).toArray();
      lines.add(
          Mark.line(
                  Arrays.stream(kept).mapToDouble(i -> 1.0 + (double) i * spacing).toArray(),
                  Arrays.stream(kept).mapToDouble(i -> chain[i]).toArray())
              .thin()
              .named(String.valueOf(lines.size() + 1)));
    }
    return lines;
  }

  /** A Gaussian kernel density with Silverman's bandwidth, reflected at the extreme draws. */
  public static List<Mark> density(double[] draws) {
    double[] at = Quantiles.of(draws, 0, TAIL, 0.25, 0.75, 1 - TAIL, 1);
    double bandwidth = 0.9 * (at[3] - at[2]) / 1.34 * Math.pow(draws.length, -0.2);
    if (!(bandwidth > 0)) {
      return List.of(Mark.verticalRule(at[2]));
    }
    DoubleUnaryOperator kernel =
        distance -> Math.exp(-0.5 * distance * distance / (bandwidth * bandwidth));
    DoubleUnaryOperator sum =
        x ->
            Arrays.stream(draws)
                .map(draw -> x - draw)
                .filter(d -> Math.abs(d) < 5 * bandwidth)
                .map(kernel)
                .sum();
    double area = draws.length * bandwidth * Math.sqrt(2 * Math.PI);
    return curve(
        at[1],
        at[4],
        x ->
            (sum.applyAsDouble(x)
                    + sum.applyAsDouble(2 * at[0] - x)
                    + sum.applyAsDouble(2 * at[5] - x))
                / area);
  }

  /** A function between two limits, shaded below. */
  public static List<Mark> curve(double from, double to, DoubleUnaryOperator height) {
    double[] x =
        IntStream.rangeClosed(0, GRID).mapToDouble(i -> from + (to - from) * i / GRID).toArray();
    double[] y = Arrays.stream(x).map(height).toArray();
    return List.of(
        Mark.band(x, new double[x.length], y).tone(Tone.MODEL), Mark.line(x, y).tone(Tone.MODEL));
  }
}
