/** Draws the years after a fit, and finds what a user should be told about them. */
@NonNullByDefault
package org.otolith.studies.internal.forecast;

import org.eclipse.jdt.annotation.NonNullByDefault;
