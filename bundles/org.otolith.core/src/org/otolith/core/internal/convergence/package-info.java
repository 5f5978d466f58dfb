/** Summaries of stored draws, and the verdict on whether they can be trusted. */
@NonNullByDefault
package org.otolith.core.internal.convergence;

import org.eclipse.jdt.annotation.NonNullByDefault;
