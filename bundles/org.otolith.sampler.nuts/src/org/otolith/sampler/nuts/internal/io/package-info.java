/** The binary form of checkpoints. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.io;

import org.eclipse.jdt.annotation.NonNullByDefault;
