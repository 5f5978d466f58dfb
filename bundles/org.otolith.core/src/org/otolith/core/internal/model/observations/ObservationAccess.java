package org.otolith.core.internal.model.observations;

import org.otolith.core.model.ObservationContext;
import org.otolith.core.model.ObservationSet;
import org.otolith.core.model.Reading;
import org.otolith.graph.Distribution;
import org.otolith.graph.Expr;

/** What this package needs of the exported types, and plug-ins are not offered. */
public interface ObservationAccess {
  /**
   * A reading with its effort times any catchability that the specification fixes.
   *
   * @param relative whether an estimated catchability multiplies that
   */
  Reading caughtWith(Reading reading, double knownCatchability, boolean relative);

  /** The sum of two readings, with the keys of the first and the rows of both. */
  Reading sum(Reading first, Reading second);

  /** The sampling event of a reading; empty if it is an event by itself. */
  String event(Reading reading);

  ObservationSet newSet(String name, String title, String unit);

  /** Adds an observation whose expected value includes this catchability. */
  void add(
      ObservationSet set,
      Reading reading,
      Distribution distribution,
      Expr expected,
      Expr catchability);

  /** What the observation model of one item is given. */
  ObservationContext contextOf(ObservationParameters parameters);
}
