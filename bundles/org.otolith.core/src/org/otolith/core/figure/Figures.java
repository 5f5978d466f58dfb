package org.otolith.core.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Erf;

/** Everyday figures and marks, ready-made. */
public final class Figures {

  private static final int MOST_QQ_POINTS = 200;
  private static final int MOST_ANNOTATED_ROWS = 16;

  private Figures() {}

  /** The positions 0, 1, ... of so many categories. */
  public static double[] positions(int count) {
    double[] positions = new double[count];
    Arrays.setAll(positions, i -> i);
    return positions;
  }

  /**
   * A matrix of correlations, of which the lower triangle is drawn.
   *
   * @param threshold an entry larger in size than its threshold is starred; NaN stars none
   */
  public static Figure.Builder correlationMatrix(
      String title, List<String> names, double[][] correlation, double[][] threshold) {
    int size = names.size();
    int cells = size * (size - 1) / 2;
    double[] x = new double[cells];
    double[] y = new double[cells];
    double[] value = new double[cells];
    List<String> labels = new ArrayList<>();
    for (int row = 1; row < size; row++) {
      for (int column = 0; column < row; column++) {
        int cell = labels.size();
        x[cell] = column;
        y[cell] = row - 1;
        value[cell] = correlation[row][column];
        String star = Math.abs(value[cell]) > threshold[row][column] ? "*" : "";
        boolean roomy = size <= MOST_ANNOTATED_ROWS;
        labels.add(roomy ? String.format(Locale.ROOT, "%.2f", value[cell]) + star : star);
      }
    }
    return Figure.titled(title)
        .x(Scale.categories("", names.subList(0, Math.max(0, size - 1))))
        .y(Scale.categories("", names.subList(Math.min(1, size), size)))
        .diverging("Correlation", 1)
        .panel("", Mark.cells(x, y, value).labelled(labels).annotated());
  }

  /**
   * The marks of a normal QQ plot of standardised residuals: a 95% pointwise envelope, the line of
   * equality and the residuals against normal quantiles. NaNs are left out, and a long series is
   * thinned in the middle, where its points would overlap.
   */
  public static List<Mark> qq(double[] residuals) {
    double[] sorted = Arrays.stream(residuals).filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    double[][] kept = new double[4][n];
    double gap = n > MOST_QQ_POINTS ? 8.0 / MOST_QQ_POINTS : 0;
    int count = 0;
    for (int i = 0; i < n; i++) {
      double p = (i + 0.625) / (n + 0.25);
      double z = Math.sqrt(2) * Erf.erfInv(2 * p - 1);
      if (count == 0 || z - kept[0][count - 1] >= gap) {
        double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        double margin = 1.96 * Math.sqrt(p * (1 - p) / n) / density;
        kept[0][count] = z;
        kept[1][count] = sorted[i];
        kept[2][count] = z - margin;
        kept[3][count++] = z + margin;
      }
    }
    double[] z = Arrays.copyOf(kept[0], count);
    return List.of(
        Mark.band(z, Arrays.copyOf(kept[2], count), Arrays.copyOf(kept[3], count)).tone(Tone.MUTED),
        Mark.diagonal(),
        Mark.points(z, Arrays.copyOf(kept[1], count)).tone(Tone.MODEL));
  }

  /** The four tinted quadrants of a Kobe plot of B/Bmsy (x) against F/Fmsy (y). */
  public static List<Mark> kobeQuadrants() {
    double far = Double.POSITIVE_INFINITY;
    return List.of(
        Mark.region(1, -far, far, 1).tone(Tone.GOOD),
        Mark.region(-far, -far, 1, 1).tone(Tone.CAUTION),
        Mark.region(1, 1, far, far).tone(Tone.CAUTION),
        Mark.region(-far, 1, 1, far).tone(Tone.ALERT));
  }
}
