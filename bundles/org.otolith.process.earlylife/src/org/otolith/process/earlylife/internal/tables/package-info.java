/** Reads and checks the indices of abundance and size. */
@NonNullByDefault
package org.otolith.process.earlylife.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
