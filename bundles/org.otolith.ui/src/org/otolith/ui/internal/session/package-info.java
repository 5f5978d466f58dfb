/** What the views and editors share: the open projects, the chosen run, and the problems. */
@NonNullByDefault
package org.otolith.ui.internal.session;

import org.eclipse.jdt.annotation.NonNullByDefault;
