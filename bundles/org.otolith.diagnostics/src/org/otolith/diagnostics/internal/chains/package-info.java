/** Checks that the sampler has explored the posterior. */
@NonNullByDefault
package org.otolith.diagnostics.internal.chains;

import org.eclipse.jdt.annotation.NonNullByDefault;
