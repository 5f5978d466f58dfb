/** Covariates: their values, their effects, and how these act on a rate. */
@NonNullByDefault
package org.otolith.core.internal.model.covariates;

import org.eclipse.jdt.annotation.NonNullByDefault;
