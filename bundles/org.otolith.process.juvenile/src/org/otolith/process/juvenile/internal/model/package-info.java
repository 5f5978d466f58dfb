/**
 * The juvenile-cohorts model. Read {@code JuvenileEquations} first; the rest declares priors and
 * starting values.
 */
@NonNullByDefault
package org.otolith.process.juvenile.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
