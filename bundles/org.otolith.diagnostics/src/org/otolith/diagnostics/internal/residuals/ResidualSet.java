package org.otolith.diagnostics.internal.residuals;

import java.util.List;
import org.otolith.core.figure.Scale;
import org.otolith.diagnostics.internal.shared.ObservationSeries;

/**
 * Residuals that are independent and standard normal if the model is true.
 *
 * @param groups its series, whose members index into each realisation
 * @param timed whether their times are years
 * @param realisations one for each draw at which they were computed; NaN where there is none
 */
record ResidualSet(
    String name,
    List<ObservationSeries> groups,
    boolean timed,
    Scale time,
    List<double[]> realisations) {

  /** The realisation that QQ plots and autocorrelations show. */
  double[] shown() {
    return realisations.get(0);
  }

  /** A series' name among those of all sets. */
  String name(ObservationSeries group) {
    return group.nameIn(name);
  }
}
