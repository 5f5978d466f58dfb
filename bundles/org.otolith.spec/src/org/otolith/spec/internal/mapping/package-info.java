/** The reflective mapping between YAML and Ecore. */
@NonNullByDefault
package org.otolith.spec.internal.mapping;

import org.eclipse.jdt.annotation.NonNullByDefault;
