package org.otolith.data.internal.r;

import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.data.internal.sheet.SuspectValues;

/** Looks for codes such as -999 in arrays, by the rules that hold for the columns of a table. */
public final class ArrayCodes {
  private ArrayCodes() {}

  /** A warning for each code that lies far from the array's other values. */
  public static List<Problem> warnings(String name, Location location, double[] values) {
    return SuspectValues.inArray(name, location, values);
  }
}
