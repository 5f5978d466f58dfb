/** The warm-up, as parts that each adapt one thing. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.warmup;

import org.eclipse.jdt.annotation.NonNullByDefault;
