/** JMH benchmarks, which run on a built product's jars. */
@NonNullByDefault
package org.otolith.benchmark;

import org.eclipse.jdt.annotation.NonNullByDefault;
