/** A surplus-production model with its Kobe plot, and gamma observations. */
@NonNullByDefault
package org.example.surplus;

import org.eclipse.jdt.annotation.NonNullByDefault;
