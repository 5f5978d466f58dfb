/** The arithmetic of the checks, which knows nothing of runs. */
@NonNullByDefault
package org.otolith.diagnostics.internal.numerics;

import org.eclipse.jdt.annotation.NonNullByDefault;
