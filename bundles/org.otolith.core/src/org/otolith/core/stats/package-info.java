/** Summaries of draws, and the diagnostics that say whether chains have converged. */
@NonNullByDefault
package org.otolith.core.stats;

import org.eclipse.jdt.annotation.NonNullByDefault;
