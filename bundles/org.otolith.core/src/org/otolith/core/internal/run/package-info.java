/** A run folder as a whole: its record, its one writer, its inputs and its draws. */
@NonNullByDefault
package org.otolith.core.internal.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
