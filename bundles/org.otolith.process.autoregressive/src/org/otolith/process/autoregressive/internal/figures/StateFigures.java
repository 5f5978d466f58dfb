package org.otolith.process.autoregressive.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.otolith.base.Numbers;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.figure.Tone;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.process.autoregressive.internal.model.Autoregressive;
import org.otolith.process.autoregressive.internal.model.CovariateEffects;
import org.otolith.process.autoregressive.internal.model.ObservedSeries;
import org.otolith.process.autoregressive.internal.tables.TimeSeries;

/** The states over their data, and what the model says of their dynamics. */
public final class StateFigures implements Diagnostic {
  @Override
  public boolean appliesTo(Run run) {
    return Autoregressive.ID.equals(run.model().process().id());
  }

  @Override
  public List<Exhibit> compute(Run run) {
    Model model = run.model();
    List<Exhibit> exhibits = new ArrayList<>(List.of(states(run)));
    for (Quantity quantity : model.quantities()) {
      if (quantity.name().startsWith(CovariateEffects.PREFIX)) {
        exhibits.add(
            RunFigures.overTime(run, quantity, Scale.linear(quantity.title()).including(0))
                .build());
      }
    }
    model
        .find("B")
        .filter(b -> b.axes().size() == 2)
        .ifPresent(b -> exhibits.addAll(interactions(run, b)));
    model
        .find("correlation")
        .filter(pairs -> !pairs.positions().isEmpty())
        .ifPresent(pairs -> exhibits.add(correlations(run, pairs)));
    return exhibits;
  }

  private static Figure states(Run run) {
    Model model = run.model();
    Quantity x = model.quantity("x");
    Axis states = x.axes().get(0);
    double[] years = x.axes().get(1).stream().asDoubleStream().toArray();
    List<Band> bands = RunFigures.bands(run, x, x.positions());
    List<TimeSeries> all =
        model.attachment(ObservedSeries.class).map(ObservedSeries::series).orElse(List.of());
    Figure.Builder figure =
        Figure.titled(states.size() == 1 ? "The state" : "The states")
            .caption(
                RunFigures.bandWords(run)
                    + "."
                    + (all.isEmpty()
                        ? ""
                        : " Points are the data, less any offset and covariate effects on them."))
            .x(RunFigures.time(model))
            .y(
                Scale.linear(all.isEmpty() ? x.title() : model.observationSets().get(0).title())
                    .unit(x.unit())
                    .free());
    for (int j : states) {
      List<Mark> marks =
          new ArrayList<>(
              RunFigures.ribbon(years, bands.subList(j * years.length, (j + 1) * years.length)));
      List<TimeSeries> own =
          all.stream().filter(one -> states.find(one.state()).orElseThrow() == j).toList();
      for (TimeSeries series : own) {
        Mark points = data(run, x, j, series);
        marks.add(own.size() > 1 ? points.named(series.name()) : points.tone(Tone.DATA));
      }
      figure.panel(states.size() == 1 ? "" : states.label(j), marks);
    }
    return figure.build();
  }

  private static Mark data(Run run, Quantity x, int state, TimeSeries series) {
    List<Datum> data =
        run.model().observationSets().get(0).data().stream()
            .filter(one -> series.name().equals(one.keys().get("series")))
            .toList();
    double[] years = data.stream().mapToDouble(one -> one.year().orElseThrow()).toArray();
    List<Band> above =
        RunFigures.bands(
            run,
            data.stream()
                .map(one -> one.expected().minus(x.get(state, one.year().orElseThrow())))
                .toList());
    return Mark.points(
        years,
        IntStream.range(0, years.length)
            .mapToDouble(i -> data.get(i).observation().value() - above.get(i).centre())
            .toArray());
  }

  private static List<Exhibit> interactions(Run run, Quantity b) {
    List<String> names = b.axes().get(0).labels();
    List<int[]> cells = b.positions();
    List<Band> bands = RunFigures.bands(run, b, cells);
    double[] values = bands.stream().mapToDouble(Band::centre).toArray();
    List<String> labels =
        bands.stream()
            .map(
                band ->
                    Numbers.format(band.centre(), 2)
                        + (band.lower() < band.upper() && band.lower() * band.upper() > 0
                            ? "*"
                            : ""))
            .toList();
    Figure figure =
        Figure.titled("Interactions")
            .caption(
                "The matrix B: the effect of each column's state on each row's a year later. A star marks an interval that excludes 0.")
            .diverging("B", Double.NaN)
            .x(Scale.categories("Effect of", names))
            .y(Scale.categories("Effect on", names))
            .panel(
                "",
                Mark.cells(
                        cells.stream().mapToDouble(at -> at[1]).toArray(),
                        cells.stream().mapToDouble(at -> at[0]).toArray(),
                        values)
                    .labelled(labels)
                    .annotated())
            .build();
    double radius = spectralRadius(values, names.size());
    String text =
        "The largest eigenvalue of the estimated B has modulus " + Numbers.format(radius, 3);
    return List.of(
        radius < 1
            ? Finding.note(
                text
                    + ": the states return to their means, and a disturbance halves in about "
                    + Numbers.format(Math.log(0.5) / Math.log(radius), 2)
                    + " years.")
            : Finding.warning(
                text
                    + ": the states have no long-run mean, and forecasts will spread without limit."),
        figure);
  }

  private static double spectralRadius(double[] byRows, int size) {
    double[][] matrix =
        IntStream.range(0, size)
            .mapToObj(j -> Arrays.copyOfRange(byRows, j * size, (j + 1) * size))
            .toArray(double[][]::new);
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
    return IntStream.range(0, size)
        .mapToDouble(k -> Math.hypot(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k)))
        .max()
        .orElseThrow();
  }

  private static Figure correlations(Run run, Quantity pairs) {
    List<String> names = pairs.axes().get(0).labels();
    List<int[]> cells = pairs.positions();
    List<Band> bands = RunFigures.bands(run, pairs, cells);
    double[][] matrix = new double[names.size()][names.size()];
    double[][] starred = new double[names.size()][names.size()];
    for (int i = 0; i < cells.size(); i++) {
      Band band = bands.get(i);
      matrix[cells.get(i)[1]][cells.get(i)[0]] = band.centre();
      starred[cells.get(i)[1]][cells.get(i)[0]] = band.lower() * band.upper() > 0 ? 0 : Double.NaN;
    }
    return Figures.correlationMatrix("Correlation of the process noise", names, matrix, starred)
        .caption("A star marks an interval that excludes 0.")
        .build();
  }
}
