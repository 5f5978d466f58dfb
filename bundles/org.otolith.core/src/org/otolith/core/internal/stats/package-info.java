/** The sorting and autocovariances behind the summaries, tuned for thousands of variables. */
@NonNullByDefault
package org.otolith.core.internal.stats;

import org.eclipse.jdt.annotation.NonNullByDefault;
