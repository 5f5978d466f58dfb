/** Distribution families that only BUGS models use. */
@NonNullByDefault
package org.otolith.bugs.internal.family;

import org.eclipse.jdt.annotation.NonNullByDefault;
