package org.otolith.process.ricker.internal.figures;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Figures;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;
import org.otolith.process.ricker.internal.model.Ricker;
import org.otolith.process.ricker.internal.model.StaticFit;

/**
 * The data of a Ricker run, as its figures need them.
 *
 * @param stocks the stocks
 * @param years the year classes
 * @param fits each stock's data and constant curve
 * @param order the stocks as their table lists them, which is how figures show them
 */
record FittedStocks(Axis stocks, Axis years, List<StaticFit> fits, List<Integer> order) {
  static boolean isRicker(Run run) {
    return Ricker.ID.equals(run.model().process().id());
  }

  static FittedStocks of(Run run) {
    return run.shared(FittedStocks.class, shared -> read(shared.model()));
  }

  private static FittedStocks read(Model model) {
    Quantity spawners = model.quantity("spawners");
    Axis stocks = spawners.axes().get(0);
    List<Datum> data = model.observationSets().get(0).data();
    List<StaticFit> fits =
        stocks.stream()
            .mapToObj(
                j -> {
                  List<Datum> own =
                      data.stream()
                          .filter(one -> stocks.label(j).equals(one.keys().get("stock")))
                          .toList();
                  return new StaticFit(
                      own.stream().mapToDouble(FittedStocks::year).toArray(),
                      own.stream()
                          .mapToDouble(one -> spawners.get(j, year(one)).constant())
                          .toArray(),
                      own.stream().mapToDouble(one -> one.observation().value()).toArray());
                })
            .toList();
    List<String> listed =
        model
            .table("stocks")
            .map(table -> table.column("stock").distinct())
            .orElse(stocks.labels());
    List<Integer> order =
        listed.stream().flatMapToInt(name -> stocks.find(name).stream()).boxed().toList();
    return new FittedStocks(stocks, spawners.axes().get(1), fits, order);
  }

  private static int year(Datum datum) {
    return datum.year().orElseThrow();
  }

  /** A matrix of the stocks' correlations, starred beyond 1.96 / sqrt(overlap). */
  Figure.Builder correlationMatrix(String title, ToDoubleBiFunction<Integer, Integer> correlation) {
    double[][] values = new double[order.size()][order.size()];
    double[][] thresholds = new double[order.size()][order.size()];
    for (int row = 0; row < order.size(); row++) {
      for (int column = 0; column < row; column++) {
        int j = order.get(row);
        int k = order.get(column);
        values[row][column] = correlation.applyAsDouble(j, k);
        thresholds[row][column] = 1.96 / Math.sqrt(fits.get(j).overlap(fits.get(k)));
      }
    }
    return Figures.correlationMatrix(
        title, order.stream().map(stocks::label).toList(), values, thresholds);
  }
}
