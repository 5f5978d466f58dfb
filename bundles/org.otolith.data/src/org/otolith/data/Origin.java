package org.otolith.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.Location;
import org.otolith.base.Release;

/**
 * Where the rows of a table came from.
 *
 * @param lines for each row, its line in the file
 * @param rules the release by whose rules its headings and cells are understood
 * @param use what takes note of a model's use of the table, if anything does
 * @param usedAs for each row, its place in the table that {@code use} was given
 */
record Origin(
    String file,
    int headerLine,
    int[] lines,
    FileLayout layout,
    Release rules,
    @Nullable TableUse use,
    int[] usedAs) {

  Origin(Location header, int[] lines, FileLayout layout) {
    this(header.file(), header.line(), lines, layout, Release.CURRENT, null, new int[0]);
  }

  Origin under(Release release) {
    return new Origin(file, headerLine, lines, layout, release, use, usedAs);
  }

  Origin notedBy(TableUse noter) {
    return new Origin(
        file, headerLine, lines, layout, rules, noter, IntStream.range(0, lines.length).toArray());
  }

  Origin select(int[] rows) {
    int[] places = use == null ? usedAs : Arrays.stream(rows).map(row -> usedAs[row]).toArray();
    return new Origin(
        file,
        headerLine,
        Arrays.stream(rows).map(row -> lines[row]).toArray(),
        layout,
        rules,
        use,
        places);
  }

  boolean predates(Release release) {
    return rules.isBefore(release);
  }
}
