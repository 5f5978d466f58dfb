/** What any method needs to find a start: guesses, and why a point is impossible. */
@NonNullByDefault
package org.otolith.graph.internal.start;

import org.eclipse.jdt.annotation.NonNullByDefault;
