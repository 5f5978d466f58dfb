/** Small tools that several of the packages below this one share. */
@NonNullByDefault
package org.otolith.core.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
