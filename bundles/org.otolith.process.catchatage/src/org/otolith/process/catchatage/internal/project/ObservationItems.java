package org.otolith.process.catchatage.internal.project;

import static org.otolith.core.project.ProjectMaker.quote;

import java.util.List;

/** Writes the items under {@code observations} in the specification of a new project. */
final class ObservationItems {
  private ObservationItems() {}

  static String catches(String source) {
    return """
          - name: catch
            type: lognormal
            observes: catch
            data: %s
            value: catch
            symbol: C
        """
        .formatted(source);
  }

  /**
   * One survey.
   *
   * @param fleet its label in the column "fleet"; empty if the table holds just this survey
   * @param columns those of "effort" and "timing" that the table has
   */
  static String survey(String source, String fleet, List<String> columns) {
    StringBuilder item =
        new StringBuilder(
            """
              - name: %s
                type: lognormal
                observes: numbers
                data: %s
                value: index
                catchability: by-age
            """
                .formatted(fleet.isEmpty() ? "survey" : quote(fleet), source));
    if (!fleet.isEmpty()) {
      item.append("    where: {fleet: ").append(quote(fleet)).append("}\n");
    }
    columns.forEach(
        column -> item.append("    ").append(column).append(": ").append(column).append('\n'));
    return item.toString();
  }
}
