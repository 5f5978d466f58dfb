/** The No-U-Turn sampler as a plug-in: its starts, its shared warm-up and its chains. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
