/** Fits and studies as background jobs, and the view of their progress. */
@NonNullByDefault
package org.otolith.ui.internal.fitting;

import org.eclipse.jdt.annotation.NonNullByDefault;
