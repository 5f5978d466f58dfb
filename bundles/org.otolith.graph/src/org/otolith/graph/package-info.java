/**
 * Models as graphs of scalar random variables and expressions. A model is described once, with a
 * {@link org.otolith.graph.GraphBuilder}; its density, gradient, pointwise likelihood and simulator
 * are derived from that description.
 */
@NonNullByDefault
package org.otolith.graph;

import org.eclipse.jdt.annotation.NonNullByDefault;
