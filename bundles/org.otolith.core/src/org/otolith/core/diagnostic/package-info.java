/** The contract of the diagnostics extension point, and the figures and tests that checks share. */
@NonNullByDefault
package org.otolith.core.diagnostic;

import org.eclipse.jdt.annotation.NonNullByDefault;
