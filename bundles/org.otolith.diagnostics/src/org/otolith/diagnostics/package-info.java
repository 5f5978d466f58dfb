/** Comparison of runs. The checks of one run are contributions, and need no API. */
@NonNullByDefault
package org.otolith.diagnostics;

import org.eclipse.jdt.annotation.NonNullByDefault;
