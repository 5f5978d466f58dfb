/** Turns a figure into a scene. */
@NonNullByDefault
package org.otolith.report.internal.layout;

import org.eclipse.jdt.annotation.NonNullByDefault;
