package org.otolith.report.internal.html;

import static org.otolith.report.internal.export.Markup.escape;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Finding;
import org.otolith.core.figure.ResultTable;
import org.otolith.report.internal.export.CsvText;
import org.otolith.report.internal.export.FileNames;
import org.otolith.report.internal.export.Svg;
import org.otolith.report.internal.layout.FigureLayout;
import org.otolith.report.scene.Palette;
import org.otolith.report.scene.Scene;

/** The sections of a page, written as they are added so that figures need not be kept. */
public final class PageBody {

  private static final int MOST_OPEN_ROWS = 36;
  private static final int MOST_ROWS = 600;

  private final StringBuilder out = new StringBuilder(1 << 18);
  private final List<Heading> headings = new ArrayList<>();
  private final Map<Finding, Heading> places = new IdentityHashMap<>();
  private final double figureWidth;
  private int figures;
  private int tables;

  record Heading(int level, String id, String title) {}

  /** Starts an empty body whose figures may be so many pixels wide. */
  public PageBody(double figureWidth) {
    this.figureWidth = figureWidth;
  }

  /** Adds a heading of level 2 or 3. */
  public void heading(int level, String title) {
    Heading heading = new Heading(level, "s" + (headings.size() + 1), title);
    headings.add(heading);
    out.append("<h").append(level).append(" id=\"").append(heading.id()).append("\">");
    out.append(escape(title)).append("</h").append(level).append(">\n");
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    out.append("<p>").append(prose(text)).append("</p>\n");
  }

  /** Adds lines in fixed-width type. */
  public void verbatim(String text) {
    out.append("<pre>");
    for (String line : text.stripTrailing().split("\r?\n")) {
      out.append("<span>").append(escape(line)).append("\n</span>");
    }
    out.append("</pre>\n");
  }

  /** Adds a bulleted list. */
  public void list(List<String> items) {
    out.append("<ul>");
    for (String item : items) {
      out.append("<li>").append(prose(item)).append("</li>");
    }
    out.append("</ul>\n");
  }

  /** Adds a figure, table or finding. */
  public void add(Exhibit exhibit) {
    if (exhibit instanceof Figure figure) {
      figure(figure);
    } else if (exhibit instanceof ResultTable table) {
      table(table);
    } else if (exhibit instanceof Finding finding) {
      if (!headings.isEmpty()) {
        places.put(finding, headings.get(headings.size() - 1));
      }
      out.append(finding(finding, ""));
    }
  }

  /** A finding with a link to the part of the page that it came from, if it is there. */
  String linked(Finding finding) {
    Heading place = places.get(finding);
    return finding(finding, place == null ? "" : " " + link(place));
  }

  static String link(Heading heading) {
    return "<a href=\"#" + heading.id() + "\">" + escape(heading.title()) + "</a>";
  }

  static String style(Finding finding) {
    return finding.level().name().toLowerCase(Locale.ROOT);
  }

  private static String finding(Finding finding, String suffix) {
    String word =
        switch (finding.level()) {
          case PASS -> "OK";
          case NOTE -> "Note";
          case WARNING -> "Warning";
          case FAILURE -> "Failed";
        };
    String start = "<p class=\"finding " + style(finding) + "\"><b>" + word + "</b><span>";
    return start + prose(finding.text()) + suffix + "</span></p>\n";
  }

  /** Messages put commands and keys between backticks, which become fixed-width type. */
  private static String prose(String text) {
    String[] parts = escape(text).split("`", -1);
    StringBuilder prose = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      prose.append(i % 2 == 0 ? "</code>" : i + 1 < parts.length ? "<code>" : "`").append(parts[i]);
    }
    return prose.toString();
  }

  List<Heading> headings() {
    return headings;
  }

  CharSequence markup() {
    return out;
  }

  private void figure(Figure figure) {
    // Both are made before anything is written, so that a failure leaves the page well formed.
    Scene scene = FigureLayout.of(figure, figureWidth, Palette.LIGHT);
    String numbers = CsvText.abridged(figure);
    figures++;
    open("Figure " + figures, figure.title(), List.of("SVG", "PNG", "CSV"));
    Svg.write(scene, figure.title(), "f" + figures, out);
    close(figure.caption(), numbers);
  }

  private void table(ResultTable table) {
    tables++;
    open("Table " + tables, table.title(), List.of("CSV"));
    List<ResultTable.Row> rows = table.rows();
    out.append("<div class=\"rows").append(rows.size() > MOST_OPEN_ROWS ? " long" : "");
    out.append("\"><table><thead><tr>");
    List<ColumnFormat> formats = new ArrayList<>();
    for (int column = 0; column < table.columns().size(); column++) {
      formats.add(ColumnFormat.of(table, column));
      out.append(formats.get(column).numeric() ? "<th>" : "<th class=t>");
      String heading = escape(table.columns().get(column));
      out.append(heading.contains(" ") ? heading : "<span>" + heading + "</span>").append("</th>");
    }
    out.append("</tr></thead><tbody>\n");
    for (ResultTable.Row row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
      out.append(row.flagged() ? "<tr class=flagged>" : "<tr>");
      for (int column = 0; column < formats.size(); column++) {
        out.append(formats.get(column).numeric() ? "<td>" : "<td class=t>");
        Object cell = row.cells().get(column);
        String text = escape(formats.get(column).text(cell));
        out.append(cell instanceof Number ? text : text.replace(",", ",<wbr>"));
      }
      out.append('\n');
    }
    out.append("</tbody></table></div>");
    String count = rows.size() > MOST_OPEN_ROWS ? " " + rows.size() + " rows." : "";
    String cut = rows.size() > MOST_ROWS ? " Only the CSV goes beyond row " + MOST_ROWS + "." : "";
    close(table.caption() + count + cut, CsvText.of(table));
  }

  private void open(String number, String title, List<String> formats) {
    out.append("<figure data-name=\"").append(escape(FileNames.ofFile(title))).append("\">");
    out.append("<div class=\"head\"><h4><span>").append(number).append("</span> ");
    out.append(escape(title)).append("</h4><div class=\"save\">");
    for (String format : formats) {
      out.append("<button type=\"button\" title=\"Save as ").append(format).append("\">");
      out.append(format).append("</button>");
    }
    out.append("</div></div>\n");
  }

  private void close(String caption, String numbers) {
    if (!caption.isBlank()) {
      out.append("<figcaption>").append(prose(caption.strip())).append("</figcaption>");
    }
    out.append("<template>").append(numbers.replace("&", "&amp;").replace("<", "&lt;"));
    out.append("</template></figure>\n");
  }
}
