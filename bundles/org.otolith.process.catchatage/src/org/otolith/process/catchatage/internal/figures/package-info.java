/** The figures and tables of a fitted model. */
@NonNullByDefault
package org.otolith.process.catchatage.internal.figures;

import org.eclipse.jdt.annotation.NonNullByDefault;
