/** The path of a fit: from its options to a plan, and from a prepared run folder to its result. */
@NonNullByDefault
package org.otolith.core.internal.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
