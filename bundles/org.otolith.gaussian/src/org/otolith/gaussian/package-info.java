/**
 * Finds the states of a model that are linear and Gaussian given everything else, and integrates
 * them out with a Kalman filter. Start at {@link org.otolith.gaussian.LinearGaussian}.
 */
@NonNullByDefault
package org.otolith.gaussian;

import org.eclipse.jdt.annotation.NonNullByDefault;
