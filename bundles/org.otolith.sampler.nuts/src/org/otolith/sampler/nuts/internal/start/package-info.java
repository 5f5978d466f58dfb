/** Finds where chains should begin: a plausible guess, then a climb. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.start;

import org.eclipse.jdt.annotation.NonNullByDefault;
