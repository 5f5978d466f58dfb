package org.otolith.diagnostics.internal.residuals;

import org.otolith.core.model.Datum;

/** Says where an observation stands in the user's tables. */
final class SourceRows {

  private SourceRows() {}

  /** The file and line, without the folders, which a page sent to others should not show. */
  static String place(Datum datum) {
    return datum.reading().location().inWords();
  }
}
