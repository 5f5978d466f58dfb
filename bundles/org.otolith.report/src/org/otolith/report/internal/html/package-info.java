/** The markup, style and script of a page. */
@NonNullByDefault
package org.otolith.report.internal.html;

import org.eclipse.jdt.annotation.NonNullByDefault;
