package org.otolith.report.internal.export;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.base.Csv;
import org.otolith.base.Numbers;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Mark;
import org.otolith.core.figure.Mark.Channel;
import org.otolith.core.figure.Panel;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.figure.Scale;
import org.otolith.report.internal.layout.NumberLabels;

/** The numbers of a figure or table as tidy CSV. */
public final class CsvText {

  private static final Set<Mark.Kind> DECORATION =
      EnumSet.of(Mark.Kind.RULE, Mark.Kind.DIAGONAL, Mark.Kind.REGION);

  private CsvText() {}

  /** A table, with every digit. */
  public static String of(ResultTable table) {
    StringBuilder out = new StringBuilder(Csv.line(table.columns()));
    for (ResultTable.Row row : table.rows()) {
      List<String> fields = new ArrayList<>();
      for (Object cell : row.cells()) {
        fields.add(cell instanceof Number n ? Numbers.format(n.doubleValue()) : "" + cell);
      }
      out.append(Csv.line(fields));
    }
    return out.toString();
  }

  /** A row for each row of each mark, to six digits, with the columns that any mark uses. */
  public static String of(Figure figure) {
    return write(figure, false);
  }

  /**
   * The same for a page, where a line that starts with a tab gives the first three fields of the
   * lines that follow it. This halves the size.
   */
  public static String abridged(Figure figure) {
    return write(figure, true);
  }

  private static String write(Figure figure, boolean abridged) {
    List<Channel> channels = channels(figure);
    StringBuilder out = new StringBuilder("panel,series,mark,");
    for (Channel channel : channels) {
      out.append(channel.name().toLowerCase(Locale.ROOT)).append(',');
    }
    out.append("label\n");
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        String kind = mark.kind().name().toLowerCase(Locale.ROOT);
        String start = field(panel.title()) + "," + field(mark.name()) + "," + kind + ",";
        int rows = DECORATION.contains(mark.kind()) ? 0 : mark.size();
        out.append(abridged && rows > 0 ? "\t" + start + "\n" : "");
        for (int row = 0; row < rows; row++) {
          out.append(abridged ? "" : start);
          for (Channel channel : channels) {
            out.append(mark.has(channel) ? value(panel, mark, channel, row) : "").append(',');
          }
          out.append(field(mark.label(row))).append('\n');
        }
      }
    }
    return out.toString();
  }

  private static List<Channel> channels(Figure figure) {
    Set<Channel> used = EnumSet.noneOf(Channel.class);
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        for (Channel channel : Channel.values()) {
          if (mark.has(channel) && !DECORATION.contains(mark.kind())) {
            used.add(channel);
          }
        }
      }
    }
    return new ArrayList<>(used);
  }

  private static String value(Panel panel, Mark mark, Channel channel, int row) {
    double value = mark.get(channel, row);
    if (channel == Channel.X || channel == Channel.Y) {
      Scale scale = channel == Channel.X != mark.is(Mark.Style.HORIZONTAL) ? panel.x() : panel.y();
      long index = Math.round(value);
      if (!Double.isNaN(value) && index >= 0 && index < scale.names().size()) {
        return field(scale.names().get((int) index));
      }
    }
    return NumberLabels.stored(value);
  }

  private static String field(String text) {
    return text.isEmpty() ? text : Csv.field(text.replace('\n', ' '));
  }
}
