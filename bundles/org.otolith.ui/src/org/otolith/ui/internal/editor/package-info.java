/** The specification editor: a form, the YAML and a diagram, all over one text. */
@NonNullByDefault
package org.otolith.ui.internal.editor;

import org.eclipse.jdt.annotation.NonNullByDefault;
