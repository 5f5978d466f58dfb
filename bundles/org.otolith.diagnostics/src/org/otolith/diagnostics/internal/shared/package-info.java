/** What several checks need, computed once for each run. */
@NonNullByDefault
package org.otolith.diagnostics.internal.shared;

import org.eclipse.jdt.annotation.NonNullByDefault;
