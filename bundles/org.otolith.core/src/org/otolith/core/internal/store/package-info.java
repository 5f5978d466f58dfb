/** The format of each file in a run folder. */
@NonNullByDefault
package org.otolith.core.internal.store;

import org.eclipse.jdt.annotation.NonNullByDefault;
