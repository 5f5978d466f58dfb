/** The multivariate autoregressive state-space model, and its figures. */
@NonNullByDefault
package org.otolith.process.autoregressive.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
