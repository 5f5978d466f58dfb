/** Problems in the user's input, where they are, and the text handling that all bundles share. */
@NonNullByDefault
package org.otolith.base;

import org.eclipse.jdt.annotation.NonNullByDefault;
