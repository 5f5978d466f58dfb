/** Abundance and size through early life stages, and their figures. */
@NonNullByDefault
package org.otolith.process.earlylife.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
