/** Residuals of observations and of states, and their tests. */
@NonNullByDefault
package org.otolith.diagnostics.internal.residuals;

import org.eclipse.jdt.annotation.NonNullByDefault;
