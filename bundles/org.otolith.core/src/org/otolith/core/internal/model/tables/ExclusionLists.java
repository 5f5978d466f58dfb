package org.otolith.core.internal.model.tables;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.spec.Settings;

/**
 * Warns of {@code exclude: [year=2010, age=3]}, which YAML reads as two items and people as one.
 */
public final class ExclusionLists {
  private ExclusionLists() {}

  /**
   * Looks at the list {@code exclude} of some settings.
   *
   * @param leftOut for an item, how many values it leaves out
   */
  public static void warnIfSplit(
      BuildContext context, Settings settings, ToIntFunction<String> leftOut) {
    List<String> items = settings.texts("exclude");
    for (int i = 1; i < items.size(); i++) {
      String first = items.get(i - 1);
      String second = items.get(i);
      Pattern unquoted =
          Pattern.compile(
              "[\\[,]\\s*"
                  + Pattern.quote(first)
                  + "\\s*,\\s*"
                  + Pattern.quote(second)
                  + "\\s*[,\\]]");
      if (!Names.same(column(first), column(second)) && unquoted.matcher(context.text()).find()) {
        context
            .problems()
            .warning(
                settings.location("exclude"),
                "without quotes these are separate items: `%s` leaves out %s, and `%s` leaves out %s; write \"%s, %s\" for those that meet both, or put quotes around each item if that is meant"
                    .formatted(
                        first,
                        Numbers.count(leftOut.applyAsInt(first), "row"),
                        second,
                        Numbers.count(leftOut.applyAsInt(second), "row"),
                        first,
                        second));
        return;
      }
    }
  }

  private static String column(String item) {
    return item.split("=", 2)[0];
  }
}
