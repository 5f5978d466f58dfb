/** Studies of many fits, and forecasts and simulations from one. They work on any model. */
@NonNullByDefault
package org.otolith.studies;

import org.eclipse.jdt.annotation.NonNullByDefault;
