/** Pieces of work that any process can finish, and the {@code executors} that run them. */
@NonNullByDefault
package org.otolith.core.task;

import org.eclipse.jdt.annotation.NonNullByDefault;
