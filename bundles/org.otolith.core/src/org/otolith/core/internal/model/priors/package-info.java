/** The prior of each value of a parameter: the specification's, or else the default. */
@NonNullByDefault
package org.otolith.core.internal.model.priors;

import org.eclipse.jdt.annotation.NonNullByDefault;
