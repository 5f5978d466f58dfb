/**
 * Turns expressions into loops over primitive arrays, forward for values and back for gradients.
 */
@NonNullByDefault
package org.otolith.graph.internal.compile;

import org.eclipse.jdt.annotation.NonNullByDefault;
