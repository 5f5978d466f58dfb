package org.otolith.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Scroller;
import org.otolith.ui.internal.widgets.ThemeColour;

/** The fields of one part, made from whatever keys its Ecore class declares. */
final class SectionDetails implements Details {
  private final SpecificationDraft draft;
  private final FormSection part;
  private final Scroller sheet;
  private final Label mistakes;
  private final List<Field> fields = new ArrayList<>();

  SectionDetails(Composite parent, SpecificationDraft draft, FormSection part) {
    this.draft = draft;
    this.part = part;
    sheet = new Scroller(parent, 1, 14);
    Optional<Key> declared = part.place().key();
    String title =
        part.place().item() ? FormSection.title(declared.orElseThrow().name()) : part.label();
    Controls.heading(sheet.body(), title, 3);
    Controls.text(
        sheet.body(),
        declared.map(Key::help).orElseGet(() -> Key.documentation(draft.schema().root())),
        ThemeColour.MUTED);
    mistakes = Controls.text(sheet.body(), "", ThemeColour.ERROR);
    Composite grid = Controls.row(sheet.body(), 3);
    ((GridLayout) grid.getLayout()).horizontalSpacing = 12;
    draft.schema().classAt(part.place()).ifPresent(type -> addFields(grid, type));
    if (part.place().isList()) {
      Controls.text(
          sheet.body(), "Choose one on the left, or press Add for another.", ThemeColour.TEXT);
    }
    refresh();
  }

  @Override
  public void refresh() {
    fields.forEach(Field::refresh);
    String errors =
        draft.node(part.path()).filter(node -> !part.path().isEmpty()).stream()
            .flatMap(node -> draft.problemsIn(node).stream())
            .filter(
                problem ->
                    problem.isError() && fields.stream().noneMatch(field -> field.shows(problem)))
            .map(problem -> problem.message().replace("`", ""))
            .collect(Collectors.joining("\n"));
    Controls.setText(mistakes, errors);
    Controls.show(mistakes, !errors.isEmpty());
    sheet.reflow();
  }

  @Override
  public void commit() {
    fields.forEach(Field::commit);
  }

  private void addFields(Composite grid, EClass type) {
    for (Key key : Key.of(type)) {
      List<String> path = TextEdits.append(part.path(), key.name());
      if (key.kind() != Key.Kind.PART) {
        if (!FormSection.PRIORS.equals(path) && !List.of("otolith").equals(path)) {
          fields.add(new Field(grid, draft, path, key, key));
        }
      } else if (!key.isMany() && !part.path().isEmpty()) {
        // A table's file is worth seeing here; how to read it has a page of its own.
        Key.shorthand(key.partClass())
            .ifPresent(
                main ->
                    fields.add(
                        new Field(grid, draft, TextEdits.append(path, main.name()), main, key)));
      }
    }
  }
}
