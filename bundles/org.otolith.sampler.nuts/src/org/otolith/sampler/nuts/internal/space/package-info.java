/** The coordinates in which a model is sampled, and its density in them. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.space;

import org.eclipse.jdt.annotation.NonNullByDefault;
