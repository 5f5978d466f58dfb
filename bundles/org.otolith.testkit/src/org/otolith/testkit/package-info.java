/** Checks that any contribution to Otolith should pass, for use from any test framework. */
@NonNullByDefault
package org.otolith.testkit;

import org.eclipse.jdt.annotation.NonNullByDefault;
