/** Time-varying Ricker stock-recruitment curves, and their figures. */
@NonNullByDefault
package org.otolith.process.ricker.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
