package org.otolith.data.internal.r;

import java.util.List;
import org.otolith.base.Release;
import org.otolith.data.DataFile;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.Tables;
import org.otolith.data.internal.excel.WorkbookReader;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.sheet.RowIdentity;
import org.otolith.data.internal.text.DelimitedReader;

/** Reads a table whose columns are vectors, so that a row without values keeps its place. */
public final class VectorTables {
  private VectorTables() {}

  /** The table, in any of the built-in formats. */
  public static Table read(DataFile file, Release rules) {
    RowIdentity identity = rules.isBefore(Release.V1_1) ? RowIdentity.KEYS : RowIdentity.POSITION;
    return Tables.read(
        file,
        ReadOptions.DEFAULT.withRules(rules),
        List.of(
            new WorkbookReader(identity), new LowestoftReader(), new DelimitedReader(identity)));
  }
}
