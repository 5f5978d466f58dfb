/** Observation models for counts. */
@NonNullByDefault
package org.otolith.observation.counts.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
