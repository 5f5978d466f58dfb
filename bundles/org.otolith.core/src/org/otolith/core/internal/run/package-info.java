/** The files of a run folder. */
@NonNullByDefault
package org.otolith.core.internal.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
