/** What a plug-in needs in order to add a view of its own to the workbench. */
@NonNullByDefault
package org.otolith.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
