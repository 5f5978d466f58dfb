/** Fitting a model into a run folder, and resuming a fit that was stopped. */
@NonNullByDefault
package org.otolith.core.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
