package org.otolith.core.model;

import org.otolith.core.internal.model.EquationLines;
import org.otolith.core.internal.model.GraphDraft;
import org.otolith.core.internal.model.observations.ObservationAccess;
import org.otolith.core.internal.model.observations.ObservationParameters;
import org.otolith.core.internal.model.time.TimeAxis;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/** Opens to the internal packages what the types of observations do not offer to plug-ins. */
record ObservationTypes(GraphDraft draft, TimeAxis time, EquationLines equations)
    implements ObservationAccess {
  @Override
  public Reading caughtWith(Reading reading, double knownCatchability, boolean relative) {
    return reading.caughtWith(knownCatchability, relative);
  }

  @Override
  public Reading sum(Reading first, Reading second) {
    return first.plus(second);
  }

  @Override
  public String event(Reading reading) {
    return reading.event();
  }

  @Override
  public ObservationSet newSet(String name, String title, String unit) {
    return new ObservationSet(draft, time, name, title, unit);
  }

  @Override
  public void add(
      ObservationSet set,
      Reading reading,
      Distribution distribution,
      Expr expected,
      Expr catchability) {
    set.add(reading, distribution, expected, catchability);
  }

  @Override
  public ObservationContext contextOf(ObservationParameters parameters) {
    return new ObservationContext(parameters, equations);
  }
}
