/** Run folders: what a fit leaves on disk, and how to read it and watch it being made. */
@NonNullByDefault
package org.otolith.core.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
