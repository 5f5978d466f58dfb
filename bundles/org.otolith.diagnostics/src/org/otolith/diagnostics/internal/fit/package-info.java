/** Checks that set the data beside what the model expects and replicates. */
@NonNullByDefault
package org.otolith.diagnostics.internal.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
