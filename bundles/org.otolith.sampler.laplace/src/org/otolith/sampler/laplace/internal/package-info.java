/** Maximum likelihood by the Laplace approximation. */
@NonNullByDefault
package org.otolith.sampler.laplace.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
