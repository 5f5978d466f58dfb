/** Starts a new project from the user's files. */
@NonNullByDefault
package org.otolith.process.catchatage.internal.project;

import org.eclipse.jdt.annotation.NonNullByDefault;
