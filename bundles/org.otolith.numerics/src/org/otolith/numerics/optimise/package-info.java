/** The quasi-Newton minimiser, and the parts that it is made of. */
@NonNullByDefault
package org.otolith.numerics.optimise;

import org.eclipse.jdt.annotation.NonNullByDefault;
