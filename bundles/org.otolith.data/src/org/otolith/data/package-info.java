/** Tables, and the readers that make them from the files that people save. */
@NonNullByDefault
package org.otolith.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
