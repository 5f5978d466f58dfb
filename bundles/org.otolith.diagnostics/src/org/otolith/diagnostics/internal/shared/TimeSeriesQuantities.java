package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.diagnostic.RunFigures.Trajectory;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;

/** Finds the quantities that are worth drawing over time. */
public final class TimeSeriesQuantities {

  private static final int MOST_PANELS = 60;
  private static final int MOST_FIGURES = 6;
  private static final int SHORTEST_UNDATED = 10;
  private static final int LONGEST_UNDATED = 150;
  private static final int MOST_UNDATED_PANELS = 6;

  private TimeSeriesQuantities() {}

  /** The featured quantities that have years; if there are none, the reported ones. */
  public static List<Quantity> main(Model model) {
    List<Quantity> featured = new ArrayList<>();
    List<Quantity> reported = new ArrayList<>();
    for (Quantity quantity : model.quantities()) {
      if (quantity.isFeatured() || quantity.isReported()) {
        List<Trajectory> series = RunFigures.trajectories(model, quantity);
        if (!series.isEmpty()
            && series.size() <= MOST_PANELS
            && (model.years().isPresent() || looksYearly(series))) {
          (quantity.isFeatured() ? featured : reported).add(quantity);
        }
      }
    }
    List<Quantity> chosen = featured.isEmpty() ? reported : featured;
    return chosen.subList(0, Math.min(MOST_FIGURES, chosen.size()));
  }

  /**
   * Without an axis of years, shorter arrays are likely parameters and longer ones rows of data.
   */
  private static boolean looksYearly(List<Trajectory> series) {
    int length = series.get(0).years().length;
    return length >= SHORTEST_UNDATED
        && length <= LONGEST_UNDATED
        && series.size() <= MOST_UNDATED_PANELS;
  }
}
