/** The functions and distributions of JAGS's base and bugs modules, as graph expressions. */
@NonNullByDefault
package org.otolith.bugs.internal.library;

import org.eclipse.jdt.annotation.NonNullByDefault;
