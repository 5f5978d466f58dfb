package org.otolith.core.internal.repair;

import java.util.Optional;
import org.otolith.core.internal.store.DrawColumns;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.model.Model;

/** The check of {@code store/columns.json}, which says what each stored number is. */
final class StoredLayout {
  private StoredLayout() {}

  /** The layout of the stored draws; empty if its file is missing or damaged. */
  static Optional<DrawColumns> readIfPlausible(RepairSession session) {
    RunFiles files = session.files();
    Optional<DrawColumns> stored = RepairSession.ifReadable(() -> DrawColumns.read(files));
    if (session.record().hasChecksums()) {
      return stored.filter(columns -> !session.record().failsChecksum(files.columns()));
    }
    return stored.filter(
        columns -> session.modelIfAny().filter(model -> isGarbled(columns, model)).isEmpty());
  }

  /**
   * Damage changes a name or a number. A layout with other counts than the model's is rather that
   * of an older version of its plug-in, and still describes the stored draws.
   */
  private static boolean isGarbled(DrawColumns stored, Model model) {
    DrawColumns expected = DrawColumns.of(model.graph(), stored.statistics());
    return stored.variables().size() != stored.variableColumns().length
        || stored.reported().size() == expected.reported().size()
            && stored.variables().size() == expected.variables().size()
            && !stored.isSameAs(expected);
  }
}
