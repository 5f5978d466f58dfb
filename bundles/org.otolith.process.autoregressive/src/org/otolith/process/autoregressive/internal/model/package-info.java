/**
 * The multivariate autoregressive model. Read {@code AutoregressiveEquations} first; the rest
 * declares priors and starting values.
 */
@NonNullByDefault
package org.otolith.process.autoregressive.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
