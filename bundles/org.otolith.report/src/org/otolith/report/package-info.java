/** Writes a run's report, other pages in its style, and single figures and tables. */
@NonNullByDefault
package org.otolith.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
