/** Writes figures and tables as SVG, PNG and CSV. */
@NonNullByDefault
package org.otolith.report.internal.export;

import org.eclipse.jdt.annotation.NonNullByDefault;
