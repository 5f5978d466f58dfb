package org.otolith.ui.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.Problem;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.ThemeColour;
import org.otolith.ui.internal.widgets.TypedTree;

/** The form: an outline of the specification's parts beside the fields of the chosen one. */
final class FormPage {
  private final SpecificationDraft draft;
  private final SashForm sash;
  private final TypedTree<FormSection> outline;
  private final Composite holder;
  private final Button add;
  private final Button remove;
  private List<FormSection> parts = List.of();
  private List<String> chosen = List.of("process");
  private Object builtFor = "";
  private Optional<Details> details = Optional.empty();

  FormPage(Composite parent, SpecificationDraft draft) {
    this.draft = draft;
    sash = new SashForm(parent, SWT.HORIZONTAL);
    Composite left = Controls.sheet(sash, 2, 6);
    ((GridLayout) left.getLayout()).makeColumnsEqualWidth = true;
    outline = new TypedTree<>(left, FormSection.class, FormSection::children, this::look);
    GridDataFactory.fillDefaults().grab(true, true).span(2, 1).hint(50, 50).applyTo(outline.tree());
    add = Controls.wide(Controls.button(left, "Add", this::addItem));
    remove = Controls.wide(Controls.button(left, "Remove", this::removeItem));
    holder = Controls.sheet(sash, 1, 0);
    holder.setLayout(new FillLayout());
    sash.setWeights(20, 80);
    outline.onSelect(part -> choose(part.path()));
    // Later, because a change may come from a control that the refresh disposes of.
    draft.text().watch(sash, text -> sash.getDisplay().asyncExec(this::refresh));
    draft.analysis().watch(sash, analysis -> refresh());
    sash.addListener(SWT.Show, event -> sash.getDisplay().asyncExec(this::refresh));
  }

  Control control() {
    return sash;
  }

  /** Writes whatever is still being typed into the text. */
  void commit() {
    details.ifPresent(Details::commit);
  }

  /** Shows the part at a path. */
  void choose(List<String> path) {
    commit();
    chosen = path;
    refresh();
  }

  private void refresh() {
    if (sash.isDisposed() || !sash.getVisible() && !parts.isEmpty()) {
      return;
    }
    boolean first = parts.isEmpty();
    parts = draft.tree().map(root -> FormSection.outline(draft.schema(), root)).orElse(List.of());
    outline.show(parts);
    parts.stream().filter(part -> first && part.place().isList()).forEach(outline::expand);
    while (!chosen.isEmpty() && !parts.isEmpty() && find(chosen).isEmpty()) {
      chosen = chosen.subList(0, chosen.size() - 1);
    }
    IntStream.range(1, chosen.size())
        .forEach(depth -> find(chosen.subList(0, depth)).ifPresent(outline::expand));
    Optional<FormSection> part = find(chosen);
    part.ifPresent(outline::select);
    add.setEnabled(list().isPresent());
    remove.setEnabled(part.filter(found -> found.place().item()).isPresent());
    Object shape = List.of(chosen, part.map(found -> draft.schema().classAt(found.place())));
    if (shape.equals(builtFor)) {
      details.ifPresent(Details::refresh);
    } else {
      builtFor = shape;
      rebuild(part);
    }
  }

  private void rebuild(Optional<FormSection> part) {
    details = Optional.empty();
    Controls.clear(holder);
    if (part.isEmpty()) {
      Controls.text(
          Controls.sheet(holder, 1, 14),
          "The text is not valid YAML. Mend it in the YAML tab, and the form will return.",
          ThemeColour.ERROR);
    } else if (FormSection.PRIORS.equals(chosen)) {
      details = Optional.of(new PriorDetails(holder, draft));
    } else {
      details = Optional.of(new SectionDetails(holder, draft, part.get()));
    }
    holder.layout(true);
  }

  private TypedTree.Look look(FormSection part) {
    boolean wrong =
        !part.path().isEmpty()
            && part.place().node().stream()
                .flatMap(node -> draft.problemsIn(node).stream())
                .anyMatch(Problem::isError);
    return new TypedTree.Look(
        part.path(), part.label(), Optional.of(Icon.ERROR).filter(icon -> wrong));
  }

  private Optional<FormSection> find(List<String> path) {
    return parts.stream()
        .flatMap(FormSection::flattened)
        .filter(part -> part.path().equals(path))
        .findFirst();
  }

  /** The list that the chosen part is, or is in. */
  private Optional<FormSection> list() {
    return IntStream.iterate(chosen.size(), depth -> depth > 0, depth -> depth - 1)
        .mapToObj(depth -> find(chosen.subList(0, depth)))
        .flatMap(Optional::stream)
        .filter(part -> part.place().isList())
        .findFirst();
  }

  private void addItem() {
    commit();
    list()
        .ifPresent(
            list -> {
              List<String> path =
                  TextEdits.append(list.path(), String.valueOf(list.children().size() + 1));
              draft.edit((edits, text) -> edits.add(text, list.path(), newItem(list, path)));
              choose(path);
              holder.setFocus();
            });
  }

  /** An item with its required keys filled in, and its table taken from the item before. */
  private YamlNode newItem(FormSection list, List<String> path) {
    Optional<YamlNode> previous =
        list.children().stream().reduce((one, next) -> next).flatMap(last -> last.place().node());
    StringJoiner item = new StringJoiner(", ", "{", "}");
    for (Key key : Key.of(list.place().key().orElseThrow().partClass())) {
      Optional<String> value = Optional.empty();
      if ("name".equals(key.name())) {
        value = Optional.of("new" + path.get(path.size() - 1));
      } else if (key.isRequired() && key.kind() == Key.Kind.TEXT || key.kind() == Key.Kind.PART) {
        List<String> own = TextEdits.append(path, key.name());
        value =
            previous
                .flatMap(node -> node.entry(key.name()))
                .map(entry -> YamlText.write(entry.value(), true))
                .or(
                    () ->
                        draft.assistant().values(draft.tree().orElseThrow(), own).keySet().stream()
                            .findFirst()
                            .map(YamlText::quote));
      }
      value.ifPresent(found -> item.add(key.name() + ": " + found));
    }
    return YamlParser.parse(item.toString());
  }

  private void removeItem() {
    List<String> path = chosen;
    choose(path.subList(0, path.size() - 1));
    draft.edit((edits, text) -> edits.remove(text, path));
  }
}
