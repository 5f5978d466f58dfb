/** Small examples of a sampler and a reader. */
@NonNullByDefault
package org.example.extras;

import org.eclipse.jdt.annotation.NonNullByDefault;
