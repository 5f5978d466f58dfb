/** Warms up, weighs and samples a posterior that may have several modes. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.jumps;

import org.eclipse.jdt.annotation.NonNullByDefault;
