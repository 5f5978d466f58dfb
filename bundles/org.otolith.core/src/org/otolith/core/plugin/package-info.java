/** The extension points, and what the installed bundles contribute to them. */
@NonNullByDefault
package org.otolith.core.plugin;

import org.eclipse.jdt.annotation.NonNullByDefault;
