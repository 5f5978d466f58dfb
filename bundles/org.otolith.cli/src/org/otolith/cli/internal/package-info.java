/** The command line: a thin front end to the calls that the desktop also makes. */
@NonNullByDefault
package org.otolith.cli.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
