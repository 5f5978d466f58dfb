/** From a graph to a program of scalar filtering steps, and the passes over such a program. */
@NonNullByDefault
package org.otolith.gaussian.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
