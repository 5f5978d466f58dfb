/** The workings of the shared figures and tests. */
@NonNullByDefault
package org.otolith.core.internal.diagnostic;

import org.eclipse.jdt.annotation.NonNullByDefault;
