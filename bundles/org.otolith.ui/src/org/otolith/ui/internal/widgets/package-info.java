/** Controls that know nothing of projects or runs: figures, grids, colours and icons. */
@NonNullByDefault
package org.otolith.ui.internal.widgets;

import org.eclipse.jdt.annotation.NonNullByDefault;
