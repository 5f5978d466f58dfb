/** The language in which priors are written. */
@NonNullByDefault
package org.otolith.core.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
