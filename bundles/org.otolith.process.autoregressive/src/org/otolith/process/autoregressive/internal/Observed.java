package org.otolith.process.autoregressive.internal;

import java.util.List;

/**
 * What the model hands to its figures.
 *
 * @param series the series that the process itself observes
 */
record Observed(List<Series> series) {}
