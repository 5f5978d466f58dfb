/** Symbolic derivatives of expressions. */
@NonNullByDefault
package org.otolith.graph.internal.diff;

import org.eclipse.jdt.annotation.NonNullByDefault;
