/** Checking a run's files when it is opened, and rebuilding those that are damaged. */
@NonNullByDefault
package org.otolith.core.internal.repair;

import org.eclipse.jdt.annotation.NonNullByDefault;
