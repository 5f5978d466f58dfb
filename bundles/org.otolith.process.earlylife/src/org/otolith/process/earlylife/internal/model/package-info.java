/**
 * The early-life model. Read {@code EarlyLifeEquations} first; the rest declares priors and
 * starting values.
 */
@NonNullByDefault
package org.otolith.process.earlylife.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
