/** Maximum likelihood for models whose states the Kalman filter integrates out. */
@NonNullByDefault
package org.otolith.sampler.kalman.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
