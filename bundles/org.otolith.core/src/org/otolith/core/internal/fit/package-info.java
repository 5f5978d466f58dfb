/** The loop around a sampler: warm-up, rounds of draws, checks, checkpoints and the verdict. */
@NonNullByDefault
package org.otolith.core.internal.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
