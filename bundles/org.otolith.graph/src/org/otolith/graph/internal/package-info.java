/** Numerics shared by the graph's compiler, simulator and distributions. */
@NonNullByDefault
package org.otolith.graph.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
