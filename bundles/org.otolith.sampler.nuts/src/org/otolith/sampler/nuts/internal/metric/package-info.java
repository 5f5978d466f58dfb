/** Linear maps that make a posterior round, and the ways of estimating them. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.metric;

import org.eclipse.jdt.annotation.NonNullByDefault;
