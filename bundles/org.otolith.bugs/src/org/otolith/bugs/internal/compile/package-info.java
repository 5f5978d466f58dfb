/** Unrolls a parsed BUGS model over its data into a graph. */
@NonNullByDefault
package org.otolith.bugs.internal.compile;

import org.eclipse.jdt.annotation.NonNullByDefault;
