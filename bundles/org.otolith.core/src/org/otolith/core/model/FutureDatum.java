package org.otolith.core.model;

import org.otolith.graph.Distribution;

/**
 * A value that would be observed in a forecast year. It is no part of the likelihood.
 *
 * @param name what a forecast calls its series, such as {@code survey}
 * @param reading the latest reading of that series, moved to the forecast year. It has the keys,
 *     and the way back to the scale of the table
 * @param distribution its distribution, on the scale on which the model observes it
 * @since 1.1
 */
public record FutureDatum(String name, Reading reading, Distribution distribution) {}
