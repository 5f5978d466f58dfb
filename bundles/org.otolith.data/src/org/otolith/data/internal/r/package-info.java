/** Files as R's users mean them: saved objects, and tables whose columns are vectors. */
@NonNullByDefault
package org.otolith.data.internal.r;

import org.eclipse.jdt.annotation.NonNullByDefault;
