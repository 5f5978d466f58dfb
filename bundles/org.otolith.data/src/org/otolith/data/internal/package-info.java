/** What the readers share: cells, the ways to spell a number, and the layout of a sheet. */
@NonNullByDefault
package org.otolith.data.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
