package org.otolith.diagnostics.internal.shared;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.diagnostic.RunFigures;
import org.otolith.core.model.Model;
import org.otolith.core.model.Quantity;

/** Finds the quantities that are worth drawing over time. */
public final class Series {

  private static final int MOST_PANELS = 60;
  private static final int MOST_FIGURES = 8;

  private Series() {}

  /** The featured quantities that have years; if there are none, the reported ones. */
  public static List<Quantity> main(Model model) {
    List<Quantity> featured = new ArrayList<>();
    List<Quantity> reported = new ArrayList<>();
    for (Quantity quantity : model.quantities()) {
      if (quantity.isFeatured() || quantity.isReported()) {
        int panels = RunFigures.trajectories(model, quantity).size();
        if (panels > 0 && panels <= MOST_PANELS) {
          (quantity.isFeatured() ? featured : reported).add(quantity);
        }
      }
    }
    List<Quantity> chosen = featured.isEmpty() ? reported : featured;
    return chosen.subList(0, Math.min(MOST_FIGURES, chosen.size()));
  }
}
