/**
 * Specifications: an Ecore metamodel whose file form is YAML. A plug-in declares its keys in an
 * {@code .ecore} file and reads their values through {@link org.otolith.spec.Settings}.
 */
@NonNullByDefault
package org.otolith.spec;

import org.eclipse.jdt.annotation.NonNullByDefault;
