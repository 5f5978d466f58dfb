/** The distribution families, and the numerics that only they need. */
@NonNullByDefault
package org.otolith.graph.internal.family;

import org.eclipse.jdt.annotation.NonNullByDefault;
