/** Reads the data and initial values of a BUGS model. */
@NonNullByDefault
package org.otolith.bugs.internal.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
