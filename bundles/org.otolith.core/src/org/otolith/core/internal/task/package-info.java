/** Threads, batches of tasks, and the executor that uses this computer's cores. */
@NonNullByDefault
package org.otolith.core.internal.task;

import org.eclipse.jdt.annotation.NonNullByDefault;
