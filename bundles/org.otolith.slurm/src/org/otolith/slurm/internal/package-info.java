/** Runs tasks as job arrays on a Slurm cluster whose nodes see the run folders. */
@NonNullByDefault
package org.otolith.slurm.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
