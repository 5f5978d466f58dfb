package org.otolith.ui.internal.editor;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.spec.internal.mapping.SourceText;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.spec.internal.yaml.YamlText;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Theme;
import org.otolith.ui.internal.widgets.ThemeColour;

/** One key in the form: its label, a control that suits its Ecore type, and its help or mistake. */
final class Field {
  private static final int TYPING_PAUSE_MILLIS = 500;
  private static final int WIDTH = 240;

  private final SpecificationDraft draft;
  private final List<String> path;
  private final Key key;
  private final Key caption;
  private final Control input;
  private final Label note;
  private final Runnable committer = this::commit;
  private String shown;
  private Optional<String> refusal = Optional.empty();

  /** Adds a row to a grid of three columns, with the name and help of {@code caption}. */
  Field(Composite grid, SpecificationDraft draft, List<String> path, Key key, Key caption) {
    this.caption = caption;
    this.draft = draft;
    this.path = path;
    this.key = key;
    Controls.label(grid, FormSection.title(caption.name()) + (caption.isRequired() ? " *" : ""));
    input = createInput(grid);
    input.setData("key", caption.name());
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(input);
    note = Controls.text(grid, "", ThemeColour.MUTED);
    shown = entered();
    refresh();
    input.addListener(SWT.Selection, event -> input.getDisplay().asyncExec(committer));
    input.addListener(SWT.DefaultSelection, event -> commit());
    input.addListener(SWT.FocusOut, event -> commit());
    input.addListener(
        SWT.Modify, event -> input.getDisplay().timerExec(TYPING_PAUSE_MILLIS, committer));
    // A list under the pointer would otherwise change its value as the page scrolls past.
    input.addListener(SWT.MouseWheel, event -> event.doit = !(input instanceof Combo));
  }

  /** Writes what has been typed into the specification. */
  void commit() {
    if (input.isDisposed() || entered().equals(shown)) {
      return;
    }
    String typed = entered();
    shown = typed;
    refusal =
        draft.edit(
            (edits, text) ->
                typed.isBlank()
                    ? edits.remove(text, path)
                    : edits.set(text, path, parse(typed.strip())));
    if (!input.isDisposed()) {
      explain();
    }
  }

  /** Shows the specification's value, unless the user is in the middle of typing another. */
  void refresh() {
    boolean typing = !entered().equals(shown) || refusal.isPresent() && input.isFocusControl();
    if (!typing) {
      refusal = Optional.empty();
      offerChoices();
      if (!means(entered(), written())) {
        enter(written());
      }
      shown = entered();
    }
    explain();
  }

  /** Whether a problem is shown beside this field. */
  boolean shows(Problem problem) {
    return mistake().filter(problem::equals).isPresent();
  }

  private Control createInput(Composite grid) {
    // Without a declared default the model decides, and an empty box would wrongly say no.
    if (key.kind() == Key.Kind.FLAG && key.defaultText().isPresent()) {
      return new Button(grid, SWT.CHECK);
    }
    boolean closed = !key.choices().isEmpty() || "type".equals(key.name());
    if (!key.isMany() && (closed || ModelVocabulary.covers(path))) {
      return new Combo(grid, closed ? SWT.READ_ONLY : SWT.DROP_DOWN);
    }
    Text text = new Text(grid, SWT.BORDER);
    text.setMessage(key.defaultText().orElse(key.kind() == Key.Kind.MAP ? "name: value, …" : ""));
    return text;
  }

  private Map<String, String> choices() {
    return draft.tree().map(root -> draft.assistant().values(root, path)).orElse(Map.of());
  }

  private void offerChoices() {
    if (input instanceof Combo combo) {
      Set<String> items = new LinkedHashSet<>(choices().keySet());
      if ((combo.getStyle() & SWT.READ_ONLY) != 0) {
        items.add(written());
        if (!key.isRequired() && key.defaultText().isEmpty()) {
          items.add("");
        }
      }
      if (!List.copyOf(items).equals(List.of(combo.getItems())) && !combo.getListVisible()) {
        String text = combo.getText();
        combo.setItems(items.toArray(String[]::new));
        combo.setText(text);
      }
    }
  }

  private Optional<YamlNode> node() {
    return draft.node(path).filter(node -> !node.isBlank());
  }

  private String written() {
    Optional<YamlNode> node = node();
    if (node.isEmpty()) {
      boolean showsDefault = input instanceof Button || key.kind() == Key.Kind.CHOICE;
      return showsDefault ? key.defaultText().orElse("") : "";
    }
    return display(node.get());
  }

  private String display(YamlNode node) {
    if (!key.isList() && node.asText().isPresent()) {
      return node.asText().get().strip().replace('\n', ' ');
    }
    String line = YamlText.write(node, true);
    return node.asText().isPresent() ? line : line.substring(1, line.length() - 1);
  }

  /** Whether typed text already says what is written, perhaps with other spacing. */
  private boolean means(String typed, String written) {
    try {
      return typed.strip().equals(written) || display(parse(typed.strip())).equals(written);
    } catch (YamlException e) {
      return false;
    }
  }

  private YamlNode parse(String typed) {
    if (key.isList()) {
      return YamlParser.parse("[" + typed + "]");
    }
    boolean map = key.kind() == Key.Kind.MAP && typed.contains(":");
    return map ? YamlParser.parse("{" + typed + "}") : YamlText.scalar(typed);
  }

  private String entered() {
    if (input instanceof Button box) {
      return String.valueOf(box.getSelection());
    }
    return input instanceof Combo combo ? combo.getText() : ((Text) input).getText();
  }

  private void enter(String value) {
    if (input instanceof Button box) {
      box.setSelection(value.matches("(?i)true|yes|on"));
    } else if (input instanceof Combo combo) {
      combo.setText(value);
    } else {
      ((Text) input).setText(value);
    }
  }

  private void explain() {
    Optional<String> mistake = refusal.or(() -> mistake().map(Problem::message));
    String choice = choices().getOrDefault(written(), "");
    Controls.setText(
        note, mistake.orElse(choice.isEmpty() ? caption.help() : choice).replace("`", ""));
    Theme.paint(
        note, mistake.isPresent() ? ThemeColour.ERROR : ThemeColour.MUTED, ThemeColour.PAPER);
  }

  /** The error that points at this key, among the others that may share its line. */
  private Optional<Problem> mistake() {
    Optional<YamlNode> value = node();
    if (value.isEmpty()) {
      return Optional.empty();
    }
    YamlNode start =
        draft
            .node(path.subList(0, path.size() - 1))
            .flatMap(part -> part.entry(key.name()))
            .<YamlNode>map(YamlNode.Entry::key)
            .orElse(value.get());
    Location at = new SourceText("", draft.text().get()).locate(start.start());
    return draft.problemsIn(start).stream()
        .filter(problem -> problem.isError() && problem.location().column() == at.column())
        .findFirst();
  }
}
