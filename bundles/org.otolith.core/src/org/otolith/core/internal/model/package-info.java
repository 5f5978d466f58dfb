/**
 * What all parts of a model share while it is assembled: its specification, graph and quantities.
 * The packages below this one each assemble one part.
 */
@NonNullByDefault
package org.otolith.core.internal.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
