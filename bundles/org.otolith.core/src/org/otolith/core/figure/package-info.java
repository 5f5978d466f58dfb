/**
 * Figures, tables and findings as plain values that say what to show and nothing of how to paint
 * it. The HTML report and the desktop both draw them, so a plug-in needs no drawing code.
 */
@NonNullByDefault
package org.otolith.core.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
