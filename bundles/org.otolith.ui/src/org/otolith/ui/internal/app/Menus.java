package org.otolith.ui.internal.app;

import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.osgi.framework.FrameworkUtil;
import org.otolith.ui.internal.fitting.Activities;
import org.otolith.ui.internal.fitting.FitLauncher;
import org.otolith.ui.internal.fitting.StudyKind;
import org.otolith.ui.internal.projects.NewProjectWizard;
import org.otolith.ui.internal.projects.Opener;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FormDialog;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.Theme;

/** The menus and the tool bar. The keys of their commands are in {@code plugin.xml}. */
final class Menus extends ActionBarAdvisor {
  private static final String COMMANDS = "org.otolith.ui.";
  private static final String CONTRIBUTED = "views";

  Menus(IActionBarConfigurer bars) {
    super(bars);
  }

  @Override
  @NonNullByDefault({})
  protected void makeActions(IWorkbenchWindow window) {
    command("newProject", "&New Project…", NewProjectWizard::open)
        .setImageDescriptor(Icon.ADD.descriptor());
    command("openFolder", "&Open Folder…", Opener::chooseFolder)
        .setImageDescriptor(Icon.PROJECT.descriptor());
    command(
        "openFile",
        "Open &File…",
        () -> FormDialog.chooseFile(Editors.shell(), "Open File").ifPresent(Opener::open));
    command("closeProjects", "Close All &Projects", () -> Session.current().workspace().closeAll());
    command("fit", "&Fit", () -> FitLauncher.withSpecification(FitLauncher::fit))
        .setImageDescriptor(Icon.FIT.descriptor());
    command(
        "fitWithOptions",
        "Fit with &Options…",
        () -> FitLauncher.withSpecification(FitLauncher::fitWithOptions));
    command("stop", "&Stop", () -> Activities.current().stop())
        .setImageDescriptor(Icon.STOP.descriptor());
    Activities.current().onBusy(getAction("stop")::setEnabled);
    command("showModel", "&Model", Perspective.MODEL::enter)
        .setImageDescriptor(Icon.MODEL.descriptor());
    command("showResults", "&Results", Perspective.RESULTS::enter)
        .setImageDescriptor(Icon.FIGURE.descriptor());
    command("toggleTheme", "Light or &Dark Theme", () -> Theme.setDark(!Theme.isDark()));
    command("welcome", "&Welcome", Editors::welcome);
    command("plugins", "Installed &Plug-ins…", () -> new PluginsDialog(Editors.shell()).open());
  }

  @Override
  @NonNullByDefault({})
  protected void fillMenuBar(IMenuManager bar) {
    bar.add(
        menu(
            "&File",
            "newProject",
            "openFolder",
            "openFile",
            "",
            "file.save",
            "file.saveAs",
            "file.close",
            "closeProjects",
            "",
            "file.exit"));
    bar.add(
        menu(
            "&Edit",
            "edit.undo",
            "edit.redo",
            "",
            "edit.cut",
            "edit.copy",
            "edit.paste",
            "edit.selectAll"));
    MenuManager run = menu("&Run", "fit", "fitWithOptions", "stop", "");

    Stream.of(StudyKind.values()).map(StudyKind::action).forEach(run::add);
    bar.add(run);
    MenuManager view = menu("&View", "showModel", "showResults");
    view.add(new Separator(CONTRIBUTED));
    view.add(new Separator());
    view.add(item("toggleTheme"));
    Stream.of(PlatformUI.getWorkbench().getViewRegistry().getViews())
        .filter(other -> !other.getId().matches("org\\.(eclipse\\..*|otolith\\.ui\\.\\w+)"))
        .forEach(
            other ->
                view.appendToGroup(
                    CONTRIBUTED,
                    Controls.action(
                        other.getLabel(), () -> Perspective.RESULTS.show(other.getId()))));
    view.add(Controls.action("Reset &Layout", () -> Editors.page().resetPerspective()));
    bar.add(view);
    MenuManager help = menu("&Help", "welcome", "plugins", "");
    help.add(Controls.action("&About Otolith", Menus::about));
    bar.add(help);
  }

  @Override
  @NonNullByDefault({})
  protected void fillCoolBar(ICoolBarManager bar) {
    tools(bar, "modes", "showModel", "showResults");
    tools(bar, "files", "newProject", "openFolder", "file.save");
    tools(bar, "fitting", "fit", "stop");
  }

  private IAction command(String id, String text, Runnable work) {
    IAction action = Controls.action(text, work);
    action.setId(id);
    action.setActionDefinitionId(COMMANDS + id);
    register(action);
    return action;
  }

  /** A menu of actions by id, with a line for each empty id. */
  private MenuManager menu(String title, String... ids) {
    MenuManager menu =
        new MenuManager(title, COMMANDS + title.replace("&", "").toLowerCase(Locale.ROOT));
    for (String id : ids) {
      menu.add(id.isEmpty() ? new Separator() : item(id));
    }
    return menu;
  }

  private void tools(ICoolBarManager bar, String name, String... ids) {
    IToolBarManager tools = new ToolBarManager(SWT.FLAT | SWT.RIGHT);
    for (String id : ids) {
      tools.add(item(id));
      tools.add(new Separator());
    }
    bar.add(new ToolBarContributionItem(tools, COMMANDS + name));
  }

  /** One of our actions or, for an id with a dot, one of the platform's commands. */
  private IContributionItem item(String id) {
    if (!id.contains(".")) {
      ActionContributionItem item = new ActionContributionItem(getAction(id));
      item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
      return item;
    }
    IWorkbenchWindow window = getActionBarConfigurer().getWindowConfigurer().getWindow();
    CommandContributionItemParameter command =
        new CommandContributionItemParameter(
            window, id, "org.eclipse.ui." + id, CommandContributionItem.STYLE_PUSH);
    command.mode = CommandContributionItem.MODE_FORCE_TEXT;
    if ("file.save".equals(id)) {
      command.icon = Icon.SAVE.descriptor();
    }
    return new CommandContributionItem(command);
  }

  private static void about() {
    org.osgi.framework.Version version = FrameworkUtil.getBundle(Menus.class).getVersion();
    String text =
        "Otolith "
            + version.getMajor()
            + "."
            + version.getMinor()
            + "."
            + version.getMicro()
            + "\nState-space models of fish populations.\n\nEach report names the papers to cite for its model and its sampler.";
    new MessageDialog(
        Editors.shell(),
        "About Otolith",
        null,
        text,
        MessageDialog.NONE,
        0,
        IDialogConstants.CLOSE_LABEL) {
      @Override
      public Image getImage() {
        return Icon.LOGO.image();
      }
    }.open();
  }
}
