/** Integrating out random effects by the Laplace approximation. */
@NonNullByDefault
package org.otolith.marginal.laplace;

import org.eclipse.jdt.annotation.NonNullByDefault;
