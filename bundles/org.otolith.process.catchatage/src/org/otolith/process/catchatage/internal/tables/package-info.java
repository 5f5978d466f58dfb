/** Reads and checks mass, maturity and mortality by age and year. */
@NonNullByDefault
package org.otolith.process.catchatage.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
