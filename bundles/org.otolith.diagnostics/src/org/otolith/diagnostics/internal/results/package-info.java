/** Results that can be shown for any model. */
@NonNullByDefault
package org.otolith.diagnostics.internal.results;

import org.eclipse.jdt.annotation.NonNullByDefault;
