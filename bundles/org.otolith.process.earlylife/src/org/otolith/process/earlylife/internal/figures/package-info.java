/** The figures and tables of a fitted model. */
@NonNullByDefault
package org.otolith.process.earlylife.internal.figures;

import org.eclipse.jdt.annotation.NonNullByDefault;
