/** The Lowestoft files of ICES stock assessments. */
@NonNullByDefault
package org.otolith.data.internal.lowestoft;

import org.eclipse.jdt.annotation.NonNullByDefault;
