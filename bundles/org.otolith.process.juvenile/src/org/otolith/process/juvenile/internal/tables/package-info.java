/** Reads and checks the stations and the life history. */
@NonNullByDefault
package org.otolith.process.juvenile.internal.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
