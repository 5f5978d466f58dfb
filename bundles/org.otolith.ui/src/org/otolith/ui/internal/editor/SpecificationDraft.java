package org.otolith.ui.internal.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.otolith.base.Problem;
import org.otolith.core.model.Model;
import org.otolith.spec.Metamodel;
import org.otolith.spec.internal.edit.ContentAssist;
import org.otolith.spec.internal.edit.TextEdits;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.mapping.SourceText;
import org.otolith.spec.internal.mapping.TextReplacement;
import org.otolith.spec.internal.yaml.YamlException;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.ui.internal.session.ProjectItem;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.ObservableValue;

/**
 * The specification being edited. Its text is the only state: the form changes the text, so the
 * tabs cannot disagree, comments survive, and one history of undo serves them all.
 */
final class SpecificationDraft {
  private static final int TYPING_PAUSE_MILLIS = 300;

  private final Path file;
  private final Session session;
  private final Control owner;
  private final IDocument document = new Document();
  private final Schema schema;
  private final BackgroundWork background;
  private final ObservableValue<Optional<CheckResult>> analysis =
      new ObservableValue<>(Optional.empty());
  private final ObservableValue<String> text = new ObservableValue<>("");
  private final Runnable analyser = this::analyse;
  private final IDocumentUndoManager history;
  private Optional<Model> lastModel = Optional.empty();
  private Optional<YamlNode> tree;

  SpecificationDraft(Path file, String content, Session session, Control owner) {
    this.file = file;
    this.session = session;
    this.owner = owner;
    String root =
        ProjectItem.Kind.ofFile(file) == ProjectItem.Kind.SPECIES ? "Species" : "Specification";
    schema = new Schema((EClass) Metamodel.core().getEClassifier(root), session.plugins().types());
    background = new BackgroundWork(owner, "Checking " + file.getFileName());
    document.set(content);
    tree = YamlParser.tryParse(content);
    text.set(content);
    DocumentUndoManagerRegistry.connect(document);
    history = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    document.addDocumentListener(new Follower());
    owner.addListener(SWT.Dispose, event -> close());
    analyse();
  }

  Path file() {
    return file;
  }

  IDocument document() {
    return document;
  }

  Schema schema() {
    return schema;
  }

  ObservableValue<String> text() {
    return text;
  }

  ObservableValue<Optional<CheckResult>> analysis() {
    return analysis;
  }

  /** The model as it last assembled, which outlasts a mistake. */
  Optional<Model> lastModel() {
    return lastModel;
  }

  ContentAssist assistant() {
    return new ContentAssist(schema, new ModelVocabulary(this));
  }

  /** The text as a tree; empty while it is not YAML. */
  Optional<YamlNode> tree() {
    return tree;
  }

  Optional<YamlNode> node(List<String> path) {
    return tree().flatMap(root -> schema.at(root, path)).flatMap(Schema.Place::node);
  }

  /** The problems on the lines of a node, if the last check was of the present text. */
  List<Problem> problemsIn(YamlNode node) {
    SourceText source = new SourceText("", text.get());
    int first = source.locate(node.start()).line();
    int last = source.locate(node.end()).line();
    return analysis.get().filter(found -> found.text().equals(text.get())).stream()
        .flatMap(found -> found.problemsInText().stream())
        .filter(problem -> first <= problem.location().line() && problem.location().line() <= last)
        .toList();
  }

  /** Applies an edit as one step of undo. Returns why it could not be applied, if so. */
  Optional<String> edit(BiFunction<TextEdits, String, String> edit) {
    try {
      replace(edit.apply(new TextEdits(schema), text.get()));
      return Optional.empty();
    } catch (YamlException e) {
      return Optional.of(e.reason());
    }
  }

  void replace(String changed) {
    if (changed.equals(text.get())) {
      return;
    }
    TextReplacement difference = TextReplacement.between(text.get(), changed);
    history.beginCompoundChange();
    try {
      document.replace(difference.offset(), difference.length(), difference.replacement());
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    } finally {
      history.endCompoundChange();
    }
  }

  /** Checks the text and its tables in the background. */
  void analyse() {
    if (!owner.isDisposed()) {
      String checked = text.get();
      background.run(
          () -> CheckResult.of(file, checked, session.plugins()),
          this::publish,
          failure -> publish(CheckResult.failed(file, checked, failure)));
    }
  }

  private void publish(CheckResult result) {
    lastModel = result.model().or(() -> lastModel);
    analysis.set(Optional.of(result));
    session.report(file, result.problems());
  }

  private void close() {
    DocumentUndoManagerRegistry.disconnect(document);
    session.report(file, List.of());
  }

  private final class Follower implements IDocumentListener {
    @Override
    @NonNullByDefault({})
    public void documentAboutToBeChanged(DocumentEvent event) {
      background.cancel();
    }

    @Override
    @NonNullByDefault({})
    public void documentChanged(DocumentEvent event) {
      tree = YamlParser.tryParse(document.get());
      text.set(document.get());
      owner.getDisplay().timerExec(TYPING_PAUSE_MILLIS, analyser);
    }
  }
}
