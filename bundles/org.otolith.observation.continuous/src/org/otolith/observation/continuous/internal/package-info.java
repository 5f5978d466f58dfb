/** Observation models for measured values: lognormal, normal and Student-t. */
@NonNullByDefault
package org.otolith.observation.continuous.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
