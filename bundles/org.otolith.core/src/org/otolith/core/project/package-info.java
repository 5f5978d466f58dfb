/** New projects: from an example, from the user's own tables, or from another program's folder. */
@NonNullByDefault
package org.otolith.core.project;

import org.eclipse.jdt.annotation.NonNullByDefault;
