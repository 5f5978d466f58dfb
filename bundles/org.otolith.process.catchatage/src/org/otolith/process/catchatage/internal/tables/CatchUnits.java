package org.otolith.process.catchatage.internal.tables;

import java.util.List;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.Reading;
import org.otolith.data.Table;

/** Warns of a catch whose heading states another unit than the model's thousands of fish. */
public final class CatchUnits {
  private static final Pattern OTHER_UNIT =
      Pattern.compile(
          "millions?|mill?\\.?|x? ?10\\^?[6⁶]|1e6|billions?|individuals|ind\\.?|fish|t|kt|kg|tonn(?:e?s)?|tons");

  private CatchUnits() {}

  public static void check(ModelBuilder model, List<Reading> catches) {
    for (Reading reading : catches) {
      Table table = reading.rows().get(0).table();
      String unit = table.column(reading.column()).unit();
      if (!unit.isEmpty() && OTHER_UNIT.matcher(Names.key(unit)).matches()) {
        model
            .problems()
            .warning(
                table.location(),
                "the catch is in "
                    + Names.quote(unit)
                    + ", but the model counts thousands of fish, so its numbers and biomasses will not have the units that it states; give the catch in thousands");
      }
    }
  }
}
