/** Walking and copying expressions. */
@NonNullByDefault
package org.otolith.graph.internal.rewrite;

import org.eclipse.jdt.annotation.NonNullByDefault;
