/** The modes of a posterior: their shapes, their territories, and words for them. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.modes;

import org.eclipse.jdt.annotation.NonNullByDefault;
