/** Algebra on sparse symmetric matrices. */
@NonNullByDefault
package org.otolith.numerics.sparse;

import org.eclipse.jdt.annotation.NonNullByDefault;
