/** YAML as a tree that remembers where each node stands in the text. */
@NonNullByDefault
package org.otolith.spec.internal.yaml;

import org.eclipse.jdt.annotation.NonNullByDefault;
