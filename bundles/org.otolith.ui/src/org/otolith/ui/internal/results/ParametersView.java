package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.core.figure.ResultTable;
import org.otolith.core.run.Goal;
import org.otolith.core.run.Run;
import org.otolith.report.Rendering;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.ExhibitPane;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.SortableTable;

/**
 * The summary of every variable, to sort and filter. Its selection drives the trace and the
 * density.
 */
public final class ParametersView extends SimpleView {
  private static final List<String> SAMPLED = List.of("mean", "sd", "5%", "95%", "R-hat", "ESS");
  private static final List<String> ESTIMATED = List.of("estimate", "se", "lower", "upper");

  private record Line(String variable, List<Double> numbers, boolean doubtful) {}

  private record Content(List<String> columns, List<Line> lines) {}

  private Content content = new Content(List.of(), List.of());
  private Optional<SortableTable<Line>> listing = Optional.empty();

  @Override
  protected Control createContent(Composite parent, Session session) {
    Composite sheet = Controls.sheet(parent, 1, 2);
    Text filter = Controls.wide(new Text(sheet, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL));
    filter.setMessage("Filter by name, such as sigma or ssb[19");
    Composite holder = Controls.fill(Controls.sheet(sheet, 1, 0));
    filter.addListener(SWT.Modify, event -> fill(filter.getText(), session));
    BackgroundWork background = new BackgroundWork(sheet, "Reading the summary");
    Consumer<Content> show =
        read -> {
          build(holder, read, session);
          fill(filter.getText(), session);
        };
    session
        .run()
        .watch(
            sheet,
            run ->
                background.run(
                    () -> run.map(ParametersView::read).orElse(new Content(SAMPLED, List.of())),
                    show,
                    failure -> show.accept(new Content(SAMPLED, List.of()))));
    return sheet;
  }

  private static Content read(Run run) {
    List<Line> lines = new ArrayList<>();
    if (run.isEstimated()) {
      run.estimates()
          .forEach(
              (name, row) ->
                  lines.add(
                      new Line(
                          name,
                          List.of(row.estimate(), row.se(), row.lower(), row.upper()),
                          false)));
      return new Content(ESTIMATED, lines);
    }
    Goal goal = run.info().recipe().goal();
    run.summary()
        .forEach(
            (name, row) -> {
              double ess = Math.min(row.essBulk(), row.essTail());
              lines.add(
                  new Line(
                      name,
                      List.of(row.mean(), row.sd(), row.q5(), row.q95(), row.rhat(), ess),
                      row.rhat() > goal.rhat() || ess < goal.ess()));
            });
    return new Content(SAMPLED, lines);
  }

  private void build(Composite holder, Content read, Session session) {
    boolean sameColumns = read.columns.equals(content.columns);
    content = read;
    if (sameColumns) {
      return;
    }
    Controls.clear(holder);
    SortableTable<Line> list = new SortableTable<>(holder, Line.class, SWT.MULTI);
    list.column(
        "variable",
        26,
        Line::variable,
        line -> Optional.of(Icon.WARNING).filter(icon -> line.doubtful));
    for (String name : read.columns) {
      int column = read.columns.indexOf(name);
      list.numbers(name, 11, line -> line.numbers.get(column), value -> format(name, value));
    }
    list.onSelect(lines -> session.variables().set(lines.stream().map(Line::variable).toList()));
    Controls.menu(
        list.table(), menu -> menu.add(Controls.action("&Export These Rows…", () -> export(list))));
    listing = Optional.of(list);
    holder.layout(true, true);
  }

  private void fill(String filter, Session session) {
    String wanted = Names.key(filter);
    List<Line> lines =
        content.lines.stream().filter(line -> Names.key(line.variable).contains(wanted)).toList();
    List<String> kept =
        lines.stream().map(Line::variable).filter(session.variables().get()::contains).toList();
    session
        .variables()
        .set(kept.isEmpty() ? lines.stream().map(Line::variable).limit(1).toList() : kept);
    listing.ifPresent(
        list -> {
          list.show(lines);
          list.select(line -> session.variables().get().contains(line.variable));
        });
  }

  private void export(SortableTable<Line> list) {
    ResultTable.Builder table =
        ResultTable.titled(
            "Parameters", Stream.concat(Stream.of("variable"), content.columns.stream()).toList());
    list.rows()
        .forEach(
            line ->
                table.row(
                    Stream.concat(Stream.of(line.variable), line.numbers.stream()).toArray()));
    ExhibitPane.export(getSite().getShell(), table.build());
  }

  private static String format(String column, double value) {
    return switch (column) {
      case "R-hat" -> String.format(Locale.ROOT, "%.3f", value);
      case "ESS" -> String.format(Locale.ROOT, "%.0f", value);
      default ->
          Rendering.cell(value).contains("×") ? Numbers.format(value, 3) : Rendering.cell(value);
    };
  }
}
