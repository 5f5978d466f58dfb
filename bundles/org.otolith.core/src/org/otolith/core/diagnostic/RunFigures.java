package org.otolith.core.diagnostic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Scale;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.core.stats.Band;
import org.otolith.graph.Expr;

/** Ready-made figures of a run's quantities, whether it was sampled or estimated. */
public final class RunFigures {

  private static final int DRAWS = 1000;

  private RunFigures() {}

  /**
   * The cells of a quantity that differ only in their year.
   *
   * @param label names its other positions, such as "Høvåg, age 1"; empty if there are none
   * @param years the years, in order
   * @param cells the position of each year's cell
   */
  public record Trajectory(String label, double[] years, List<int[]> cells) {}

  /** What this run's bands are, to begin a caption: the median and 90%, or the estimate and 95%. */
  public static String bandWords(Run run) {
    return run.isEstimated() ? "Estimate and 95% interval" : "Posterior median and 90% interval";
  }

  /** A quantity by year with its band, in a panel for each position of its other axes. */
  public static Figure.Builder overTime(Run run, Quantity quantity) {
    return overTime(run, quantity, Scale.linear(quantity.title()).unit(quantity.unit()).free());
  }

  /** As {@link #overTime(Run, Quantity)}, on a vertical scale of the caller's choosing. */
  public static Figure.Builder overTime(Run run, Quantity quantity, Scale y) {
    List<Trajectory> trajectories = trajectories(run.model(), quantity);
    List<int[]> cells = new ArrayList<>();
    trajectories.forEach(trajectory -> cells.addAll(trajectory.cells()));
    List<Band> bands = bands(run, quantity, cells);
    Figure.Builder figure =
        Figure.titled(quantity.title()).caption(bandWords(run) + ".").x(time(run.model())).y(y);
    int from = 0;
    for (Trajectory trajectory : trajectories) {
      int to = from + trajectory.cells().size();
      figure.panel(trajectory.label(), ribbon(trajectory.years(), bands.subList(from, to)));
      from = to;
    }
    return figure;
  }

  /** A panel of intervals for each of some quantities that have the same single axis. */
  public static Figure.Builder byAxis(Run run, String title, List<? extends Quantity> quantities) {
    Axis axis = quantities.get(0).axes().get(0);
    Scale names = Scale.categories(axis.isNumeric() ? heading(axis.name()) : "", axis.labels());
    Figure.Builder figure = Figure.titled(title).caption(bandWords(run) + ".").y(names);
    for (Quantity quantity : quantities) {
      List<int[]> cells = new ArrayList<>(quantity.positions());
      Axis own = quantity.axes().get(0);
      cells.removeIf(at -> axis.find(own.label(at[0])).isEmpty());
      double[] rows = Figures.positions(cells.size());
      for (int i = 0; i < rows.length; i++) {
        rows[i] = axis.find(own.label(cells.get(i)[0])).getAsInt() - axis.first();
      }
      figure
          .x(Scale.linear(quantity.name()).unit(quantity.unit()))
          .panel(quantity.title(), intervals(rows, bands(run, quantity, cells)).horizontal());
    }
    return figure;
  }

  /** The horizontal scale for a model's years. */
  public static Scale time(Model model) {
    return Scale.linear(heading(model.years().map(Axis::name).orElse("index")));
  }

  /**
   * A quantity's cells, split into series over the years; none if it has no axis of years. In a
   * model without years, such as a BUGS file, its longest axis of numbers stands for them.
   */
  public static List<Trajectory> trajectories(Model model, Quantity quantity) {
    int time =
        model.years().isPresent()
            ? quantity.axisIndex(model.years().get().name())
            : longestAxis(quantity);
    if (time < 0) {
      return List.of();
    }
    Map<String, List<int[]>> series = new LinkedHashMap<>();
    for (int[] at : quantity.positions()) {
      StringJoiner label = new StringJoiner(", ");
      for (int k = 0; k < at.length; k++) {
        Axis axis = quantity.axes().get(k);
        if (k != time && axis.size() > 1) {
          String plus = axis.hasPlusGroup() && at[k] == axis.last() ? "+" : "";
          String name = label.length() == 0 ? heading(axis.name()) : axis.name();
          label.add((axis.isNumeric() ? name + " " : "") + axis.label(at[k]) + plus);
        }
      }
      series.computeIfAbsent(label.toString(), key -> new ArrayList<>()).add(at);
    }
    List<Trajectory> trajectories = new ArrayList<>();
    series.forEach(
        (label, cells) ->
            trajectories.add(
                new Trajectory(
                    label, cells.stream().mapToDouble(at -> at[time]).toArray(), cells)));
    return trajectories;
  }

  /** The bands of some cells: those of the summary where it has them, and else from the draws. */
  public static List<Band> bands(Run run, Quantity quantity, List<int[]> cells) {
    List<Band> bands = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    List<Expr> unreported = new ArrayList<>();
    for (int[] at : cells) {
      Expr value = quantity.get(at);
      Optional<Band> reported = run.band(quantity.name(at));
      if (reported.isEmpty() && !value.isConstant()) {
        places.add(bands.size());
        unreported.add(value);
      }
      double fixed = value.isConstant() ? value.constant() : Double.NaN;
      bands.add(reported.orElse(new Band(fixed, fixed, fixed)));
    }
    List<Band> drawn = bands(run, unreported);
    for (int i = 0; i < places.size(); i++) {
      bands.set(places.get(i), drawn.get(i));
    }
    return bands;
  }

  /** The bands of any expressions, as wide as {@link #bandWords} says. */
  public static List<Band> bands(Run run, List<? extends Expr> expressions) {
    List<Band> bands = new ArrayList<>();
    if (expressions.isEmpty() || !run.isEstimated()) {
      return expressions.isEmpty() ? bands : run.bands(expressions);
    }
    for (double[] draws : run.evaluate(expressions, DRAWS)) {
      bands.add(Band.of(draws, 0.95));
    }
    return bands;
  }

  /** A band, and over it the line of its centres. */
  public static List<Mark> ribbon(double[] x, List<Band> bands) {
    double[][] columns = columns(bands);
    return List.of(Mark.band(x, columns[0], columns[2]), Mark.line(x, columns[1]));
  }

  /** Each band as a dot with its interval. */
  public static Mark intervals(double[] at, List<Band> bands) {
    double[][] columns = columns(bands);
    return Mark.intervals(at, columns[1], columns[0], columns[2]);
  }

  private static int longestAxis(Quantity quantity) {
    int longest = -1;
    List<Axis> axes = quantity.axes();
    for (int k = 0; k < axes.size(); k++) {
      if (axes.get(k).isNumeric()
          && (longest < 0 || axes.get(k).size() > axes.get(longest).size())) {
        longest = k;
      }
    }
    return longest;
  }

  private static double[][] columns(List<Band> bands) {
    double[][] columns = new double[3][bands.size()];
    for (int i = 0; i < bands.size(); i++) {
      columns[0][i] = bands.get(i).lower();
      columns[1][i] = bands.get(i).centre();
      columns[2][i] = bands.get(i).upper();
    }
    return columns;
  }

  private static String heading(String name) {
    String words = name.replace('_', ' ').replace('-', ' ');
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
