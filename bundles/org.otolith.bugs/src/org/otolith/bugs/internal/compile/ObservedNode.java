package org.otolith.bugs.internal.compile;

import org.otolith.base.Location;
import org.otolith.graph.Distribution;

/**
 * An observed value.
 *
 * @param event the same for all cells of one multivariate observation
 */
public record ObservedNode(
    String array,
    String name,
    String event,
    Location location,
    double value,
    Distribution distribution) {}
