package org.otolith.ui.internal.app;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.otolith.base.Problem;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.launch.UserPlugin;
import org.otolith.launch.UserPlugins;
import org.otolith.spec.internal.edit.ContentAssist;
import org.otolith.spec.internal.mapping.Key;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.Failures;
import org.otolith.ui.internal.widgets.FormDialog;
import org.otolith.ui.internal.widgets.Scroller;
import org.otolith.ui.internal.widgets.ThemeColour;
import org.otolith.ui.internal.widgets.TypedTree;

/** Lists what is installed, with its help, keys and citations, and installs or removes plug-ins. */
final class PluginsDialog extends FormDialog {
  private record Entry(String name, Optional<Contribution> contribution, List<Entry> children) {}

  PluginsDialog(Shell parent) {
    super(
        parent,
        "Installed Plug-ins",
        "Every model, sampler, check and reader comes from a plug-in.",
        IDialogConstants.CLOSE_LABEL);
  }

  @Override
  protected BooleanSupplier createFields(Composite grid) {
    Plugins plugins = Session.current().plugins();
    TypedTree<Entry> outline =
        new TypedTree<>(
            grid,
            Entry.class,
            Entry::children,
            entry -> new TypedTree.Look(entry, entry.name, Optional.empty()));
    GridDataFactory.fillDefaults().grab(false, true).hint(290, 420).applyTo(outline.tree());
    Scroller details = new Scroller(grid, 1, 14);
    GridDataFactory.fillDefaults().grab(true, true).hint(560, 420).applyTo(details);
    List<Entry> groups =
        Arrays.stream(ExtensionPoint.values())
            .map(point -> group(point, plugins))
            .filter(group -> !group.children.isEmpty())
            .toList();
    outline.show(groups);
    groups.stream().limit(3).forEach(outline::expand);
    outline.onSelect(entry -> entry.contribution.ifPresent(found -> describe(details, found)));
    groups.stream()
        .flatMap(group -> group.children.stream())
        .findFirst()
        .ifPresent(
            first -> {
              outline.select(first);
              describe(details, first.contribution.orElseThrow());
            });
    Composite buttons = new Composite(grid, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(buttons);
    Controls.button(
        buttons,
        "Install…",
        () ->
            chooseFile(getShell(), "Install a plug-in")
                .ifPresent(file -> change(() -> UserPlugins.current().install(file))));
    Controls.button(buttons, "Remove…", this::remove);
    Label faults = Controls.wide(new Label(grid, SWT.WRAP));
    Stream<String> refused =
        UserPlugins.current().list().stream()
            .filter(each -> !each.reason().isEmpty())
            .map(each -> each.id() + ": " + each.reason());
    Controls.setText(
        faults,
        Stream.concat(plugins.problems().stream().map(Problem::message), refused)
            .collect(Collectors.joining("\n")));
    return () -> true;
  }

  private static Entry group(ExtensionPoint point, Plugins plugins) {
    String noun = point == ExtensionPoint.SPECIES ? "species" : point.noun() + "s";
    return new Entry(
        noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1),
        Optional.empty(),
        plugins.all(point).stream()
            .map(each -> new Entry(each.name(), Optional.of(each), List.of()))
            .toList());
  }

  private static void describe(Scroller details, Contribution found) {
    details.clear();
    Composite body = details.body();
    Controls.heading(body, found.name(), 3);
    Controls.text(
        body, found.id() + "  ·  " + found.bundle() + " " + found.version(), ThemeColour.MUTED);
    Controls.text(body, found.description(), ThemeColour.TEXT);
    if (!found.citations().isEmpty()) {
      Controls.heading(body, "Cite", 0);
      found.citations().forEach(citation -> Controls.text(body, citation, ThemeColour.TEXT));
      Controls.button(
          body, "Copy Citations", () -> Controls.copy(body, String.join("\n", found.citations())));
    }
    Failures.attempt(
        details.getShell(),
        found.name(),
        () -> found.settingsClass().ifPresent(type -> listKeys(body, type)));
    details.reflow();
  }

  private static void listKeys(Composite body, EClass type) {
    for (EStructuralFeature feature : type.getEStructuralFeatures()) {
      Key key = new Key(feature);
      Controls.text(body, key.name(), ThemeColour.ACCENT);
      Controls.text(body, ContentAssist.describe(key).replace("`", ""), ThemeColour.MUTED);
    }
  }

  private void remove() {
    List<String> ids = UserPlugins.current().list().stream().map(UserPlugin::id).toList();
    if (ids.isEmpty()) {
      MessageDialog.openInformation(
          getShell(),
          "Remove a Plug-in",
          "You have installed none. Those that come with Otolith cannot be removed.");
      return;
    }
    new FormDialog(
        getShell(),
        "Remove a Plug-in",
        "Choose one of the plug-ins that you installed.",
        "Remove") {
      @Override
      protected BooleanSupplier createFields(Composite grid) {
        Combo id = choice(grid, "Plug-in", ids);
        return () -> change(() -> UserPlugins.current().remove(id.getText()));
      }
    }.open();
  }

  private boolean change(Failures.Work work) {
    boolean done = Failures.attempt(getShell(), "Plug-ins", work);
    if (done) {
      MessageDialog.openInformation(
          getShell(), "Plug-ins", "Done. The change takes effect when you next start Otolith.");
    }
    return done;
  }
}
