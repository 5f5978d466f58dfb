/** Reading a model's files, and choosing the rows that it may see. */
@NonNullByDefault
package org.otolith.core.internal.model.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
