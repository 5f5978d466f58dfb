/** The plug-ins in the user's folder: installing, removing, and loading them at start-up. */
@NonNullByDefault
package org.otolith.launch;

import org.eclipse.jdt.annotation.NonNullByDefault;
