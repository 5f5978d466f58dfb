/**
 * The catch-at-age model. Read {@code CatchAtAgeEquations} first; the rest declares priors and
 * starting values.
 */
@NonNullByDefault
package org.otolith.process.catchatage.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
