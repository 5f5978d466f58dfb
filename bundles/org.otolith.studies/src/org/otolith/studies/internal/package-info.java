/** The scores of held-out data, and the rules by which a fold stops. */
@NonNullByDefault
package org.otolith.studies.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
