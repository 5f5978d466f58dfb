package org.otolith.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otolith.base.AtomicFiles;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.figure.Finding;
import org.otolith.report.internal.html.PageBody;
import org.otolith.report.internal.html.PageFrame;

/**
 * Collects one offline HTML page in the style of a run's report. All text is plain text, never
 * markup.
 *
 * <pre>{@code
 * new Page("Cross-validation", "10 folds")
 *     .verdict(Finding.pass("fjords.yaml predicts best."), List.of())
 *     .section("Scores")
 *     .add(List.of(table, figure))
 *     .write(folder.resolve("report.html"));
 * }</pre>
 */
public final class Page {

  private final PageFrame frame;
  private final PageBody body = new PageBody(Rendering.PAGE_WIDTH);

  /** Starts a page. The subtitle may be empty. */
  public Page(String title, String subtitle) {
    frame = new PageFrame(title, subtitle);
  }

  /** Sets the box that opens the page: the conclusion, and the points that qualify it. */
  public Page verdict(Finding conclusion, List<Finding> points) {
    frame.verdict(conclusion, new ArrayList<>(points));
    return this;
  }

  /** Adds a key figure, such as the number of draws, to the row under the title. */
  public Page fact(String name, String value) {
    frame.fact(name, value);
    return this;
  }

  /** Starts a main section, listed in the contents. */
  public Page section(String title) {
    body.heading(2, title);
    return this;
  }

  /** Starts a part of the current section, listed under it. */
  public Page heading(String title) {
    body.heading(3, title);
    return this;
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    body.paragraph(text);
    return this;
  }

  /** Adds lines in fixed-width type, such as equations or a specification. */
  public Page verbatim(String text) {
    body.verbatim(text);
    return this;
  }

  /** Adds a bulleted list. */
  public Page list(List<String> items) {
    body.list(items);
    return this;
  }

  /** Adds figures, tables and findings, in order. */
  public Page add(List<? extends Exhibit> exhibits) {
    for (Exhibit exhibit : exhibits) {
      body.add(exhibit);
    }
    return this;
  }

  /** The whole document. */
  public String html() {
    return frame.around(body);
  }

  /** Writes the document, replacing any file there in one step. */
  public void write(Path file) throws IOException {
    AtomicFiles.write(file, html());
  }
}
