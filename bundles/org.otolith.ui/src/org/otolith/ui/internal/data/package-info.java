/** The data viewer. */
@NonNullByDefault
package org.otolith.ui.internal.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
