package org.otolith.ui.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.otolith.core.model.Model;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.SceneCanvas;
import org.otolith.ui.internal.widgets.Scroller;
import org.otolith.ui.internal.widgets.ThemeColour;

/** The diagram of the model and its equations. A click on a card opens that part in the form. */
final class DiagramPage {
  private final Scroller sheet;
  private final Consumer<List<String>> opener;

  DiagramPage(Composite parent, SpecificationDraft draft, Consumer<List<String>> opener) {
    this.opener = opener;
    sheet = new Scroller(parent, 1, 8);
    draft.analysis().watch(sheet, analysis -> show(analysis.flatMap(CheckResult::model)));
  }

  Control control() {
    return sheet;
  }

  private void show(Optional<Model> model) {
    sheet.clear();
    model.ifPresentOrElse(
        this::draw,
        () ->
            Controls.text(
                sheet.body(),
                "The diagram is drawn when the file describes a model and has no errors.",
                ThemeColour.MUTED));
    sheet.reflow();
  }

  private void draw(Model model) {
    Diagram diagram = new Diagram(model);
    SceneCanvas canvas = Controls.wide(new SceneCanvas(sheet.body()));
    canvas.show((width, height) -> diagram.scene(width), true);
    canvas.onClick((x, y) -> diagram.partAt(x, y).ifPresent(opener));
    Composite below = Controls.wide(Controls.sheet(sheet.body(), 1, 20));
    Controls.heading(below, "Equations", 1);
    Label equations = Controls.text(below, String.join("\n", model.equations()), ThemeColour.TEXT);
    equations.setFont(JFaceResources.getTextFont());
  }
}
