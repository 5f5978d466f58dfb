/** Reads and checks the tables of stocks and of recruitment. */
@NonNullByDefault
package org.otolith.process.ricker.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
