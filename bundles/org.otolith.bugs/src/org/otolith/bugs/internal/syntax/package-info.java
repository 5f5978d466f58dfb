/** The grammar of the BUGS language, after the JAGS 4.3 user manual. */
@NonNullByDefault
package org.otolith.bugs.internal.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;
