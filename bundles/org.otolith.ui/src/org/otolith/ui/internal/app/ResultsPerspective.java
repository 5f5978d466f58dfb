package org.otolith.ui.internal.app;

import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.otolith.ui.internal.session.Views;

/** Runs and their contents on the left, figures in the middle, parameters below. */
public final class ResultsPerspective implements IPerspectiveFactory {
  @Override
  @NonNullByDefault({})
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout.setEditorAreaVisible(false);
    layout.createFolder("runs", IPageLayout.LEFT, 0.2f, editors).addView(Views.RUNS);
    layout.createFolder("contents", IPageLayout.BOTTOM, 0.25f, "runs").addView(Views.CONTENTS);
    IFolderLayout figures = layout.createFolder("figures", IPageLayout.RIGHT, 0.05f, editors);
    figures.addView(Views.SUMMARY);
    Stream.of(Views.DIAGNOSTIC + ":*", Views.COMPARISON, Views.STUDY, "*")
        .forEach(figures::addPlaceholder);
    layout
        .createFolder("parameters", IPageLayout.BOTTOM, 0.66f, "figures")
        .addView(Views.PARAMETERS);
    layout.createFolder("trace", IPageLayout.RIGHT, 0.54f, "parameters").addView(Views.TRACE);
    layout.createFolder("density", IPageLayout.RIGHT, 0.55f, "trace").addView(Views.DENSITY);
    Stream.of(
            Views.RUNS, Views.CONTENTS, Views.SUMMARY, Views.PARAMETERS, Views.TRACE, Views.DENSITY)
        .forEach(view -> layout.getViewLayout(view).setCloseable(false));
  }
}
