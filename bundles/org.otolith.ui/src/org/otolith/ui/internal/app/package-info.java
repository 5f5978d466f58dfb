/** The application: its window, menus and perspectives. */
@NonNullByDefault
package org.otolith.ui.internal.app;

import org.eclipse.jdt.annotation.NonNullByDefault;
