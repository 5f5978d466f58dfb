/** Reads and checks the time series. */
@NonNullByDefault
package org.otolith.process.autoregressive.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
