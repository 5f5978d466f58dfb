/** Finds the floors and ceilings of a model, and whether the draws sit on them. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.limits;

import org.eclipse.jdt.annotation.NonNullByDefault;
