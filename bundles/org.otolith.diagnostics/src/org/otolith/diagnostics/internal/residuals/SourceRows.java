package org.otolith.diagnostics.internal.residuals;

import org.otolith.base.Location;
import org.otolith.core.model.Datum;

/** Says where an observation stands in the user's tables. */
final class SourceRows {

  private SourceRows() {}

  /** The file and line, without the folders, which a page sent to others should not show. */
  static String place(Datum datum) {
    Location location = datum.reading().location();
    String file = location.file();
    String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    return location.line() > 0 ? name + ", line " + location.line() : name;
  }
}
