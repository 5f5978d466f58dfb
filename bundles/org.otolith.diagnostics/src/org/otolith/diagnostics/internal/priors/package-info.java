/** Checks of how much the results owe to the priors. */
@NonNullByDefault
package org.otolith.diagnostics.internal.priors;

import org.eclipse.jdt.annotation.NonNullByDefault;
