/**
 * Models: the API in which process and observation plug-ins are written, and the assembly of a
 * specification and its tables into a graph.
 */
@NonNullByDefault
package org.otolith.core.model;

import org.eclipse.jdt.annotation.NonNullByDefault;
