/** Finds the table in a grid of cells, whether it came from text or from a workbook. */
@NonNullByDefault
package org.otolith.data.internal.sheet;

import org.eclipse.jdt.annotation.NonNullByDefault;
