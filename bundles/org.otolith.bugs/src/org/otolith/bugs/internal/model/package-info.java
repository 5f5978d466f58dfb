/** Hands a compiled BUGS model to the platform, as a process model. */
@NonNullByDefault
package org.otolith.bugs.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
