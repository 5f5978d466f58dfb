/** A figure laid out as plain shapes, which any toolkit can paint. */
@NonNullByDefault
package org.otolith.report.scene;

import org.eclipse.jdt.annotation.NonNullByDefault;
