/** The juvenile-cohorts model of Rogers et al. (2017), and its figures. */
@NonNullByDefault
package org.otolith.process.juvenile.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
