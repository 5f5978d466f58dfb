/** The catch-at-age model of Patin et al. (2016), and its figures. */
@NonNullByDefault
package org.otolith.process.catchatage.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
