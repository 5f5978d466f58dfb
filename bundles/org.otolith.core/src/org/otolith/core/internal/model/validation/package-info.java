/** Checks of an assembled model as a whole. */
@NonNullByDefault
package org.otolith.core.internal.model.validation;

import org.eclipse.jdt.annotation.NonNullByDefault;
