package org.otolith.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;

/** Figures that between them use every kind of mark and scale. */
final class Gallery {

  private final Random random = new Random(1);

  static List<Figure> figures() {
    Gallery gallery = new Gallery();
    return List.of(
        gallery.bands(1, Scale.linear("SSB").unit("t").including(0)),
        gallery.bands(7, Scale.log("Index").free()),
        gallery.intervals(),
        gallery.bubbles(),
        gallery.matrix(),
        gallery.map(),
        path(),
        gallery.kobe());
  }

  private double[] normal(int n, double mean, double sd) {
    return random.doubles(n).map(u -> mean + sd * random.nextGaussian()).toArray();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(v -> v * factor).toArray();
  }

  private Figure bands(int panels, Scale y) {
    double[] years = Arrays.stream(Figures.positions(33)).map(i -> 1980 + i).toArray();
    Figure.Builder figure = Figure.titled("Bands").x(Scale.linear("Year")).y(y);
    for (int p = 0; p < panels; p++) {
      double[] median = times(normal(33, 3, 0.5), Math.pow(10, 5 - 1.5 * p));
      figure.panel(
          panels == 1 ? "" : "Age " + p,
          Mark.band(years, times(median, 0.7), times(median, 1.4)).named("Model"),
          Mark.line(years, median).named("Model"),
          Mark.points(years, times(median, 1.1)).named("Data").tone(Tone.DATA));
    }
    return figure.build();
  }

  private Figure intervals() {
    List<String> names = List.of("Torvefjord", "Høvåg", "Søndeledfjord and Risør", "Hvaler");
    double[] at = Figures.positions(4);
    double[] centre = normal(4, 4, 1);
    return Figure.titled("Intervals and bars")
        .y(Scale.categories("", names))
        .x(Scale.linear("Productivity"))
        .panel(
            "alpha",
            Mark.intervals(at, centre, times(centre, 0.8), times(centre, 1.2)).horizontal())
        .x(Scale.linear("Density dependence"))
        .panel("gamma", Mark.bars(at, times(centre, 1e-4)).horizontal(), Mark.verticalRule(2e-4))
        .build();
  }

  private Figure bubbles() {
    double[] cells = Figures.positions(300);
    return Figure.titled("Bubbles")
        .x(Scale.linear("Year"))
        .y(
            Scale.categories(
                "Age",
                "0 1 2 3 4 5 6 7 8 9+".lines().flatMap(s -> Arrays.stream(s.split(" "))).toList()))
        .diverging("Residual", Double.NaN)
        .panel(
            "",
            Mark.bubbles(
                Arrays.stream(cells).map(i -> 1980 + i % 30).toArray(),
                Arrays.stream(cells).map(i -> Math.floor(i / 30)).toArray(),
                normal(300, 0, 1)))
        .build();
  }

  private Figure matrix() {
    double[][] correlation = new double[6][];
    double[][] threshold = new double[6][];
    Arrays.setAll(correlation, i -> normal(6, 0, 0.4));
    Arrays.setAll(threshold, i -> normal(6, 0.3, 0));
    List<String> names =
        List.of("North Sea", "Irish Sea", "Faroe", "Iceland", "Baltic", "Kattegat");
    return Figures.correlationMatrix("Matrix", names, correlation, threshold).build();
  }

  private Figure map() {
    return Figure.titled("Map")
        .map(58.5)
        .sequential("Catchability")
        .panel(
            "",
            Mark.points(normal(5, 9, 0.8), normal(5, 58.5, 0.3))
                .colouredBy(normal(5, 1, 0.3))
                .labelled(List.of("S1", "S2", "S3", "S4", "S5"))
                .annotated())
        .build();
  }

  private static Figure path() {
    return Figure.titled("Path")
        .x(Scale.hidden())
        .y(Scale.hidden())
        .panel(
            "",
            Mark.node(0, 1, "Egg abundance"),
            Mark.node(1, 1, "Larval abundance"),
            Mark.node(0, 0, "Egg size"),
            Mark.node(1, 0, "Larval size"),
            Mark.arrow(0, 1, 1, 1, 0.8, "0.80"),
            Mark.arrow(0, 0, 1, 1, 0.3, "0.30").dashed(),
            Mark.arrow(0, 1, 1, 0, 0.1, "-0.10").tone(Tone.ALERT),
            Mark.text(0.5, 0, "fixed"))
        .build();
  }

  private Figure kobe() {
    List<Mark> marks = new ArrayList<>(Figures.kobeQuadrants());
    marks.add(Mark.points(normal(9, 1, 0.3), normal(9, 1, 0.3)).hollow());
    return Figure.titled("Kobe and QQ")
        .x(Scale.linear("B / Bmsy"))
        .y(Scale.linear("F / Fmsy"))
        .panel("Kobe", marks)
        .x(Scale.linear("Normal quantile"))
        .y(Scale.linear("Residual"))
        .panel("QQ", Figures.qq(normal(5000, 0, 1)))
        .build();
  }
}
