/** The specification's observations: from the rows of a table to terms of the likelihood. */
@NonNullByDefault
package org.otolith.core.internal.model.observations;

import org.eclipse.jdt.annotation.NonNullByDefault;
