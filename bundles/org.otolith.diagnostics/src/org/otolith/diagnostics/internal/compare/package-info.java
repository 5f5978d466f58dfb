/** The parts of a comparison of runs. */
@NonNullByDefault
package org.otolith.diagnostics.internal.compare;

import org.eclipse.jdt.annotation.NonNullByDefault;
