/** Finds where chains should begin: it searches for modes, and weighs them. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.start;

import org.eclipse.jdt.annotation.NonNullByDefault;
