/** The loop around a sampler: warm-up, rounds of draws and checkpoints, here or on a cluster. */
@NonNullByDefault
package org.otolith.core.internal.sampling;

import org.eclipse.jdt.annotation.NonNullByDefault;
