/** The ways of taking unknowns out of a model graph. */
@NonNullByDefault
package org.otolith.marginal;

import org.eclipse.jdt.annotation.NonNullByDefault;
