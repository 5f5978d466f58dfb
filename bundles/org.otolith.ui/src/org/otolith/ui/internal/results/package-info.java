/** The views of runs. */
@NonNullByDefault
package org.otolith.ui.internal.results;

import org.eclipse.jdt.annotation.NonNullByDefault;
