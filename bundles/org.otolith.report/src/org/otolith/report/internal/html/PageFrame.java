package org.otolith.report.internal.html;

import static org.otolith.report.internal.export.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.otolith.core.figure.Finding;

/** What surrounds a page's sections: its head, contents, title and verdict. */
public final class PageFrame {

  /** The page may fetch nothing, whatever the data hold. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline';"
          + " img-src blob: data:";

  private final String title;
  private final String subtitle;
  private final StringBuilder facts = new StringBuilder();
  private Optional<Finding> conclusion = Optional.empty();
  private List<Finding> points = List.of();

  /** Starts a frame. The subtitle may be empty. */
  public PageFrame(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Sets the opening box. */
  public void verdict(Finding newConclusion, List<Finding> newPoints) {
    conclusion = Optional.of(newConclusion);
    points = newPoints;
  }

  /** Adds a key figure under the title. */
  public void fact(String name, String value) {
    facts.append("<div><dt>").append(escape(name)).append("</dt><dd>");
    facts.append(escape(value)).append("</dd></div>");
  }

  /** The whole document. */
  public String around(PageBody body) {
    StringBuilder out = new StringBuilder(body.markup().length() + (1 << 15));
    out.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    out.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.append("<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n");
    out.append("<title>").append(escape(title)).append("</title>\n<style>\n");
    out.append(resource("page.css")).append("</style></head><body>\n");
    out.append("<nav aria-label=\"Contents\"><a class=\"brand\" href=\"#top\">Otolith</a>");
    for (PageBody.Heading heading : body.headings()) {
      out.append("<div class=\"level").append(heading.level()).append("\">");
      out.append(PageBody.link(heading)).append("</div>");
    }
    out.append("</nav>\n<main id=\"top\"><header><h1>").append(escape(title)).append("</h1><p>");
    out.append(escape(subtitle)).append("</p><dl>").append(facts).append("</dl></header>\n");
    if (conclusion.isPresent()) {
      out.append("<section class=\"verdict ").append(PageBody.style(conclusion.get()));
      out.append("\" aria-label=\"Verdict\"><p class=\"conclusion\">");
      out.append(escape(conclusion.get().text())).append("</p>\n");
      for (Finding point : points) {
        out.append(body.linked(point));
      }
      out.append("</section>\n");
    }
    out.append(body.markup()).append("</main>\n<script>\n").append(resource("page.js"));
    return out.append("</script></body></html>\n").toString();
  }

  private static String resource(String name) {
    try (InputStream in = PageFrame.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the report bundle lacks " + name);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
