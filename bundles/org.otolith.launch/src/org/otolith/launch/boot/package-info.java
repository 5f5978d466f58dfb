/** What runs on the plain class path, before Equinox. */
@NonNullByDefault
package org.otolith.launch.boot;

import org.eclipse.jdt.annotation.NonNullByDefault;
