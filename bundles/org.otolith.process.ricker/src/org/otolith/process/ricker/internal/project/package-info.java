/** Starts a new project from the user's files. */
@NonNullByDefault
package org.otolith.process.ricker.internal.project;

import org.eclipse.jdt.annotation.NonNullByDefault;
