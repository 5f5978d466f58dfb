package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.IViewCategory;
import org.eclipse.ui.views.IViewDescriptor;
import org.otolith.core.diagnostic.Diagnosis;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.ui.RunView;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.TypedTree;

/**
 * Lists the diagnostics that apply to the chosen run, and the plug-ins' own views. A click opens
 * one.
 */
public final class ContentsView extends SimpleView {
  /** A heading, whose {@code view} is empty, or a view under it. */
  private record Entry(String name, String view, List<Entry> children) {}

  @Override
  protected Control createContent(Composite parent, Session session) {
    TypedTree<Entry> outline =
        new TypedTree<>(parent, Entry.class, Entry::children, ContentsView::look);
    BackgroundWork background = new BackgroundWork(outline.tree(), "Finding diagnostics");
    Consumer<List<Entry>> show =
        sections -> {
          outline.show(sections);
          sections.forEach(outline::expand);
        };
    List<Entry> handMade = handMade();
    session
        .run()
        .watch(
            outline.tree(),
            run ->
                background.run(
                    () ->
                        run.map(found -> contents(found, session.plugins(), handMade))
                            .orElse(List.of()),
                    show,
                    failure -> show.accept(List.of())));
    Consumer<Entry> open =
        entry ->
            Optional.of(entry.view)
                .filter(view -> !view.isEmpty())
                .ifPresent(Perspective.RESULTS::show);
    outline.onSelect(open);
    outline.onOpen(open);
    // Other views come forward by other ways, and a selection left behind would name the wrong one.
    outline.tree().addListener(SWT.FocusOut, event -> outline.tree().deselectAll());
    return outline.tree();
  }

  private static TypedTree.Look look(Entry entry) {
    Icon icon = Views.SUMMARY.equals(entry.view) ? Icon.REPORT : Icon.FIGURE;
    return new TypedTree.Look(
        entry.name + entry.view,
        entry.name,
        Optional.of(icon).filter(any -> !entry.view.isEmpty()));
  }

  private static List<Entry> contents(Run run, Plugins plugins, List<Entry> handMade) {
    Map<String, List<Entry>> sections = new LinkedHashMap<>();
    for (Diagnosis each : Diagnosis.of(run, plugins)) {
      String heading =
          switch (each.section()) {
            case RESULTS -> "Results";
            case FIT -> "Fit to the data";
            case CHECKS -> "Checks";
          };
      Entry entry =
          new Entry(
              each.contribution().name(),
              Views.DIAGNOSTIC + ":" + each.contribution().id(),
              List.of());
      sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(entry);
    }
    if (!handMade.isEmpty()) {
      sections.put("Other views", handMade);
    }
    List<Entry> contents = new ArrayList<>(List.of(new Entry("Summary", Views.SUMMARY, List.of())));
    sections.forEach((heading, entries) -> contents.add(new Entry(heading, "", entries)));
    return contents;
  }

  private static List<Entry> handMade() {
    List<Entry> entries = new ArrayList<>();
    for (IViewCategory category : PlatformUI.getWorkbench().getViewRegistry().getCategories()) {
      if (RunView.CATEGORY.equals(category.getId())) {
        for (IViewDescriptor view : category.getViews()) {
          entries.add(new Entry(view.getLabel(), view.getId(), List.of()));
        }
      }
    }
    return entries;
  }
}
