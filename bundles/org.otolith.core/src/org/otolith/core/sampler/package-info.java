/**
 * What a contribution to the {@code samplers} extension point implements. The platform owns the
 * loop around it: stopping, checkpoints, files, threads and progress.
 */
@NonNullByDefault
package org.otolith.core.sampler;

import org.eclipse.jdt.annotation.NonNullByDefault;
