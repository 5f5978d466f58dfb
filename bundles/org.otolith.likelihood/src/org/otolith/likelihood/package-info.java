/** Maximum likelihood: the search for the optimum, its curvature, and the table of estimates. */
@NonNullByDefault
package org.otolith.likelihood;

import org.eclipse.jdt.annotation.NonNullByDefault;
