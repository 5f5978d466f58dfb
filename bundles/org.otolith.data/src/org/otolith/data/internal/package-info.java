/** What tables and all their readers share: packed cells, headings, numbers and limits. */
@NonNullByDefault
package org.otolith.data.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
