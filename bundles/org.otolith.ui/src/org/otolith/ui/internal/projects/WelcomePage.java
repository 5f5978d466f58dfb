package org.otolith.ui.internal.projects;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.otolith.base.InputException;
import org.otolith.base.TextFiles;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.spec.internal.mapping.Schema;
import org.otolith.spec.internal.yaml.YamlNode;
import org.otolith.spec.internal.yaml.YamlParser;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.ViewerPart;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.Scroller;
import org.otolith.ui.internal.widgets.Theme;
import org.otolith.ui.internal.widgets.ThemeColour;

/** The first page: start from your own table, open a folder, or open any example with one click. */
public final class WelcomePage extends ViewerPart {
  @Override
  protected Control createContent(Composite parent) {
    Scroller sheet = new Scroller(parent, 1, 24);
    Composite top = Controls.row(sheet.body(), 2);
    ((GridLayout) top.getLayout()).horizontalSpacing = 18;
    Controls.icon(top, Icon.LOGO);
    Composite words = Controls.row(top, 1);
    Controls.heading(words, "Otolith", 10);
    Controls.text(
        words,
        "State-space models of fish populations, from a spreadsheet to a checked fit.",
        ThemeColour.MUTED);
    Composite start = section(sheet, "Start");
    Controls.button(start, "New Project from My Table…", NewProjectWizard::open);
    Controls.button(start, "Open a Folder…", Opener::chooseFolder);
    Composite examples = section(sheet, "Examples");
    Path home = Session.current().workspace().home();
    Optional.ofNullable(System.getProperty("otolith.examples")).map(Path::of).stream()
        .flatMap(folder -> Opener.children(folder).stream())
        .forEach(example -> list(examples, example));
    Controls.text(
        sheet.body(),
        "The data are simulated, but for the Nile's. An example opens as your own copy, in "
            + home
            + ". Press Fit (F5) to run it.",
        ThemeColour.MUTED);
    return sheet;
  }

  private static Composite section(Scroller sheet, String title) {
    ((GridData) Controls.heading(sheet.body(), title, 2).getLayoutData()).verticalIndent = 12;
    return Controls.row(sheet.body(), 2);
  }

  private static void list(Composite grid, Path example) {
    List<Path> specifications = Opener.specifications(example);
    Optional<YamlNode> main = specifications.stream().findFirst().flatMap(WelcomePage::parse);
    Optional<String> process =
        Schema.typeOf(main.flatMap(root -> root.entry("process")).map(YamlNode.Entry::value));
    if (process
        .flatMap(id -> Session.current().plugins().find(ExtensionPoint.PROCESS_MODELS, id))
        .isEmpty()) {
      return;
    }
    String title =
        main.flatMap(root -> root.entry("title"))
            .flatMap(entry -> entry.value().asText())
            .orElse("");
    Link link = new Link(grid, SWT.NONE);
    link.setText("<a>" + example.getFileName() + "</a>");
    Theme.follow(
        link,
        () -> {
          link.setBackground(ThemeColour.PAPER.color());
          link.setLinkForeground(ThemeColour.ACCENT.color());
        });
    link.addListener(SWT.Selection, event -> open(example));
    String variants =
        specifications.size() > 1 ? "  ·  " + specifications.size() + " specifications" : "";
    Controls.text(grid, title + variants, ThemeColour.TEXT);
  }

  private static Optional<YamlNode> parse(Path specification) {
    try {
      return YamlParser.tryParse(TextFiles.read(specification));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /**
   * Copies an example, unless the user already has a folder of that name, which is then opened as
   * it is.
   */
  private static void open(Path example) {
    Path copy = Session.current().workspace().home().resolve(example.getFileName());
    Failures.attempt(
        Editors.shell(),
        "Open Example",
        () -> {
          if (!Files.exists(copy)) {
            Files.createDirectories(copy);
            for (Path file : Opener.children(example)) {
              if (Files.isRegularFile(file)) {
                Files.write(copy.resolve(file.getFileName()), Files.readAllBytes(file));
              }
            }
          }
          Opener.open(copy);
        });
  }
}
