/** Delimited text. */
@NonNullByDefault
package org.otolith.data.internal.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
