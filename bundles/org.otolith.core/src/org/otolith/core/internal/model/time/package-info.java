/** A model's axis of time, with its peels and forecasts. */
@NonNullByDefault
package org.otolith.core.internal.model.time;

import org.eclipse.jdt.annotation.NonNullByDefault;
