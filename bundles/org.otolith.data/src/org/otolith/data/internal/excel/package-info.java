/** Excel workbooks (Office Open XML). */
@NonNullByDefault
package org.otolith.data.internal.excel;

import org.eclipse.jdt.annotation.NonNullByDefault;
