/** Making, opening and browsing projects. */
@NonNullByDefault
package org.otolith.ui.internal.projects;

import org.eclipse.jdt.annotation.NonNullByDefault;
