package org.otolith.process.ricker.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.GreatCircle;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;

/** The correlations between the stocks' steps in productivity, and their relation to distance. */
public final class SynchronyFigures implements Diagnostic {
  private static final int FEWEST_TO_SMOOTH = 6;

  private record Pair(String name, Band correlation, int overlap, double kilometres) {
    boolean isMarked() {
      return Math.abs(correlation.centre()) > 1.96 / Math.sqrt(overlap);
    }
  }

  @Override
  public boolean appliesTo(Run run) {
    return FittedStocks.isRicker(run)
        && run.model()
            .find("correlation")
            .filter(pairs -> !pairs.positions().isEmpty())
            .isPresent();
  }

  @Override
  public int order() {
    return Diagnostic.super.order() + 1;
  }

  @Override
  public List<Exhibit> compute(Run run) {
    FittedStocks data = FittedStocks.of(run);
    Quantity correlation = run.model().quantity("correlation");
    List<int[]> cells = new ArrayList<>();
    List<Integer> order = data.order();
    for (int i = 0; i < order.size(); i++) {
      for (int later : order.subList(i + 1, order.size())) {
        cells.add(new int[] {order.get(i), later});
      }
    }
    List<Band> bands = RunFigures.bands(run, correlation, cells);
    Map<String, double[]> places = run.model().positions("stock");
    double[][] matrix = new double[data.stocks().size()][data.stocks().size()];
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int j = cells.get(i)[0];
      int k = cells.get(i)[1];
      matrix[j][k] = bands.get(i).centre();
      matrix[k][j] = matrix[j][k];
      double[] nowhere = {Double.NaN, Double.NaN};
      double[] one = places.getOrDefault(data.stocks().label(j), nowhere);
      double[] other = places.getOrDefault(data.stocks().label(k), nowhere);
      pairs.add(
          new Pair(
              data.stocks().label(j) + " – " + data.stocks().label(k),
              bands.get(i),
              data.fits().get(j).overlap(data.fits().get(k)),
              GreatCircle.kilometres(one[0], one[1], other[0], other[1])));
    }
    List<Exhibit> exhibits = new ArrayList<>();
    exhibits.add(
        data.correlationMatrix("Correlation of productivity", (j, k) -> matrix[j][k])
            .caption(
                "Correlations of the yearly steps in productivity. A star marks one beyond 1.96 / √overlap, where overlap is the number of year classes that both stocks have.")
            .build());
    exhibits.addAll(
        againstDistance(
            pairs.stream()
                .filter(pair -> Double.isFinite(pair.kilometres()) && pair.overlap() > 0)
                .toList()));
    exhibits.add(table(run, pairs));
    return exhibits;
  }

  private static List<Exhibit> againstDistance(List<Pair> pairs) {
    if (pairs.isEmpty()) {
      return List.of();
    }
    double[] distances = pairs.stream().mapToDouble(Pair::kilometres).toArray();
    double[] values = pairs.stream().mapToDouble(pair -> pair.correlation().centre()).toArray();
    double[] overlaps = pairs.stream().mapToDouble(Pair::overlap).toArray();
    List<Mark> marks = new ArrayList<>();
    marks.add(Mark.horizontalRule(0));
    marks.add(
        Mark.points(distances, values)
            .labelled(pairs.stream().map(Pair::name).toList())
            .colouredBy(overlaps));
    List<Exhibit> exhibits = new ArrayList<>();
    if (pairs.size() >= FEWEST_TO_SMOOTH) {
      WeightedSmooth smooth = new WeightedSmooth(distances, values, overlaps);
      marks.add(Mark.line(smooth.x, smooth.y).tone(Tone.MODEL));
      smooth.fallsTo(0.5).ifPresent(distance -> marks.add(Mark.verticalRule(distance).dashed()));
      exhibits.add(Finding.note(describe(smooth)));
    }
    exhibits.add(
        Figure.titled("Correlation against distance")
            .caption(
                "Each point is a pair of stocks. The line is a local linear smooth weighted by overlap; a dashed line marks where it falls to 0.5.")
            .sequential("Overlap (years)")
            .x(Scale.linear("Distance").unit("km").including(0))
            .y(Scale.linear("Correlation").range(-1, 1))
            .panel("", marks)
            .build());
    return exhibits;
  }

  private static String describe(WeightedSmooth smooth) {
    int last = smooth.x.length - 1;
    OptionalDouble half = smooth.fallsTo(0.5);
    String ends =
        "The smoothed correlation is "
            + Numbers.format(smooth.y[0], 2)
            + " for the nearest stocks ("
            + Math.round(smooth.x[0])
            + " km) and "
            + Numbers.format(smooth.y[last], 2)
            + " for the farthest ("
            + Math.round(smooth.x[last])
            + " km).";
    return half.isPresent()
        ? ends + " It falls to 0.5 at " + Math.round(half.getAsDouble()) + " km."
        : ends;
  }

  private static ResultTable table(Run run, List<Pair> pairs) {
    ResultTable.Builder table =
        ResultTable.titled(
                "Pairs of stocks",
                "Pair",
                "Overlap",
                "Distance (km)",
                "Correlation",
                "Lower",
                "Upper")
            .caption(
                RunFigures.bandWords(run)
                    + ". Marked rows are beyond 1.96 / √overlap. With little overlap the data say little of a pair.");
    for (Pair pair : pairs) {
      Band band = pair.correlation();
      table
          .row(
              pair.name(),
              pair.overlap(),
              Math.rint(pair.kilometres()),
              band.centre(),
              band.lower(),
              band.upper())
          .flagIf(pair.isMarked());
    }
    return table.build();
  }
}
