/** A small example of a hand-made view. */
@NonNullByDefault
package org.example.view;

import org.eclipse.jdt.annotation.NonNullByDefault;
