package org.otolith.ui.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.preference.JFacePreferences;
import org.eclipse.jface.resource.ColorRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.AnnotationModel;
import org.eclipse.jface.text.source.AnnotationPainter;
import org.eclipse.jface.text.source.AnnotationRulerColumn;
import org.eclipse.jface.text.source.CompositeRuler;
import org.eclipse.jface.text.source.LineNumberRulerColumn;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.Severity;
import org.otolith.ui.internal.widgets.Theme;
import org.otolith.ui.internal.widgets.ThemeColour;

/** The text itself, with line numbers, colours, and its mistakes marked in place. */
final class YamlPage {
  private static final int MARKER_WIDTH = 20;

  private final SpecificationDraft draft;
  private final SourceViewer viewer;
  private final AnnotationModel markers = new AnnotationModel();

  YamlPage(Composite parent, SpecificationDraft draft) {
    this.draft = draft;
    CompositeRuler ruler = new CompositeRuler();
    AnnotationRulerColumn icons = new AnnotationRulerColumn(MARKER_WIDTH, new Markers());
    LineNumberRulerColumn numbers = new LineNumberRulerColumn();
    ruler.addDecorator(0, icons);
    ruler.addDecorator(1, numbers);
    viewer = new SourceViewer(parent, ruler, SWT.V_SCROLL | SWT.H_SCROLL);
    viewer.configure(new YamlAssist(draft));
    viewer.setDocument(draft.document(), markers);
    viewer.prependAutoEditStrategy(
        (document, command) -> command.text = command.text.replace("\t", "  "),
        IDocument.DEFAULT_CONTENT_TYPE);
    AnnotationPainter squiggles = new AnnotationPainter(viewer, new Markers());
    squiggles.addDrawingStrategy(
        this,
        (marker, gc, widget, offset, length, colour) -> underline(gc, offset, length, colour));
    for (Severity severity : List.of(Severity.ERROR, Severity.WARNING)) {
      icons.addAnnotationType(severity.name());
      squiggles.addAnnotationType(severity.name(), this);
      squiggles.setAnnotationTypeColor(
          severity.name(),
          (severity == Severity.ERROR ? ThemeColour.ERROR : ThemeColour.VALUE).color());
    }
    viewer.addPainter(squiggles);
    StyledText text = viewer.getTextWidget();
    text.setFont(JFaceResources.getTextFont());
    ruler.setFont(JFaceResources.getTextFont());
    text.setMargins(10, 0, 4, 0);
    text.setLineSpacing(3);
    text.addLineStyleListener(
        event -> event.styles = YamlColours.of(event.lineText, event.lineOffset));
    Theme.paint(icons.getControl(), ThemeColour.MUTED, ThemeColour.PAPER);
    Theme.follow(text, () -> recolour(numbers));
    draft.analysis().watch(text, analysis -> analysis.ifPresent(this::mark));
  }

  Control control() {
    return viewer.getControl();
  }

  SourceViewer viewer() {
    return viewer;
  }

  /** Puts the caret on a line, counted from 1. */
  void reveal(Location location) {
    span(location)
        .ifPresent(
            found -> {
              viewer.setSelectedRange(found.getOffset(), 0);
              viewer.revealRange(found.getOffset(), 0);
            });
    viewer.getTextWidget().setFocus();
  }

  private void recolour(LineNumberRulerColumn numbers) {
    StyledText text = viewer.getTextWidget();
    text.setForeground(ThemeColour.TEXT.color());
    text.setBackground(ThemeColour.PAPER.color());
    text.setMarginColor(ThemeColour.PAPER.color());
    ColorRegistry shared = JFaceResources.getColorRegistry();
    shared.put(
        JFacePreferences.CONTENT_ASSIST_BACKGROUND_COLOR, ThemeColour.PANEL.color().getRGB());
    shared.put(JFacePreferences.CONTENT_ASSIST_FOREGROUND_COLOR, ThemeColour.TEXT.color().getRGB());
    numbers.setForeground(ThemeColour.MUTED.color());
    numbers.setBackground(ThemeColour.PAPER.color());
  }

  private void underline(@Nullable GC gc, int offset, int length, Color colour) {
    StyledText text = viewer.getTextWidget();
    if (gc == null) {
      text.redrawRange(offset, length, true);
    } else if (length > 0) {
      Rectangle word = text.getTextBounds(offset, offset + length - 1);
      int base = word.y + text.getLineHeight() - 2;
      gc.setForeground(colour);
      gc.drawPolyline(
          IntStream.rangeClosed(0, word.width / 2)
              .flatMap(step -> IntStream.of(word.x + 2 * step, base + 2 * (step % 2)))
              .toArray());
    }
  }

  private void mark(CheckResult analysis) {
    markers.removeAllAnnotations();
    for (Problem problem : analysis.problemsInText()) {
      Annotation marker = new Annotation(problem.severity().name(), false, problem.message());
      span(problem.location()).ifPresent(position -> markers.addAnnotation(marker, position));
    }
  }

  /** From a problem's column to the end of the key and value that begin there. */
  private Optional<Position> span(Location location) {
    try {
      IRegion line = draft.document().getLineInformation(Math.max(0, location.line() - 1));
      String content = draft.document().get(line.getOffset(), line.getLength());
      int from = location.column() <= content.length() ? Math.max(0, location.column() - 1) : 0;
      int length = content.substring(from).replaceFirst("(, [\\w-]+: |}| #).*", "").length();
      return Optional.of(new Position(line.getOffset() + from, length));
    } catch (BadLocationException e) {
      return Optional.empty();
    }
  }
}
