/**
 * Time-varying Ricker stock-recruitment curves. Read {@code RickerEquations} first; the rest
 * declares priors and starting values.
 */
@NonNullByDefault
package org.otolith.process.ricker.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
