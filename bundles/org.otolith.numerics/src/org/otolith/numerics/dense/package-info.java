/** Algebra on dense vectors and matrices. */
@NonNullByDefault
package org.otolith.numerics.dense;

import org.eclipse.jdt.annotation.NonNullByDefault;
