package org.otolith.process.ricker.internal;

import java.util.List;
import org.otolith.core.model.Axis;
import org.otolith.core.model.Datum;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;
import org.otolith.core.run.Run;

/**
 * The data of a Ricker run, as its figures need them.
 *
 * @param stocks the stocks
 * @param years the year classes
 * @param fits each stock's data and constant curve
 */
record StockData(Axis stocks, Axis years, List<StaticFit> fits) {
  static boolean isRicker(Run run) {
    return Ricker.ID.equals(run.model().process().id());
  }

  static StockData of(Run run) {
    return run.shared(StockData.class, shared -> read(shared.model()));
  }

  private static StockData read(Model model) {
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
                      own.stream().mapToDouble(StockData::year).toArray(),
                      own.stream()
                          .mapToDouble(one -> spawners.get(j, year(one)).constant())
                          .toArray(),
                      own.stream().mapToDouble(one -> one.observation().value()).toArray());
                })
            .toList();
    return new StockData(stocks, spawners.axes().get(1), fits);
  }

  private static int year(Datum datum) {
    return datum.year().orElseThrow();
  }

  /** For each pair, the size beyond which a correlation is roughly significant. */
  double[][] thresholds() {
    double[][] thresholds = new double[stocks.size()][stocks.size()];
    for (int j : stocks) {
      for (int k : stocks) {
        thresholds[j][k] = 1.96 / Math.sqrt(fits.get(j).overlap(fits.get(k)));
      }
    }
    return thresholds;
  }
}
