/** What an editor needs: changes that keep comments, completion and help by position. */
@NonNullByDefault
package org.otolith.spec.internal.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;
