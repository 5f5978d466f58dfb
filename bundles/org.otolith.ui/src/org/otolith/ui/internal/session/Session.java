package org.otolith.ui.internal.session;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.otolith.base.Problem;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.plugin.Plugins;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.ObservableValue;

/** The state of the running workbench, as a service of it. It belongs to the display's thread. */
public final class Session {
  private final Plugins plugins = Plugins.installed();
  private final OpenProjects workspace;
  private final BackgroundWork loader;
  private final ObservableValue<Optional<Run>> run = new ObservableValue<>(Optional.empty());
  private final ObservableValue<List<Path>> chosen = new ObservableValue<>(List.of());
  private final ObservableValue<List<String>> variables = new ObservableValue<>(List.of());
  private final ObservableValue<Map<Path, List<Problem>>> problems =
      new ObservableValue<>(Map.of());
  private final ObservableValue<List<Exhibit>> study = new ObservableValue<>(List.of());
  private volatile Optional<Path> wanted = Optional.empty();
  private Optional<RunEntry> loaded = Optional.empty();

  private Session(Display display) {
    workspace = new OpenProjects(display);
    Shell anchor = new Shell(display);
    loader = new BackgroundWork(anchor, "Opening a run");
    workspace.runs().watch(anchor, this::follow);
  }

  /** Starts the session of a workbench. */
  public static void start(IWorkbench workbench) {
    workbench
        .getService(IEclipseContext.class)
        .set(Session.class, new Session(workbench.getDisplay()));
  }

  /** The session of the running workbench. */
  public static Session current() {
    return requireNonNull(PlatformUI.getWorkbench().getService(Session.class));
  }

  /** Stops looking at the disk. */
  public void stop() {
    workspace.stop();
  }

  /** The installed plug-ins. */
  public Plugins plugins() {
    return plugins;
  }

  /** The open projects. */
  public OpenProjects workspace() {
    return workspace;
  }

  /** The folders of the selected runs. */
  public ObservableValue<List<Path>> chosen() {
    return chosen;
  }

  /** The first selected run, once it has been read. */
  public ObservableValue<Optional<Run>> run() {
    return run;
  }

  /** The variables selected in the parameter table. */
  public ObservableValue<List<String>> variables() {
    return variables;
  }

  /** The problems of each open specification. */
  public ObservableValue<Map<Path, List<Problem>>> problems() {
    return problems;
  }

  /** The results of the last study. */
  public ObservableValue<List<Exhibit>> study() {
    return study;
  }

  /** Replaces the problems of one specification. */
  public void report(Path specification, List<Problem> found) {
    Map<Path, List<Problem>> all = new TreeMap<>(problems.get());
    all.put(specification, found);
    problems.set(all);
  }

  /** Selects runs, and reads the first. */
  public void choose(List<Path> folders) {
    boolean same = folders.stream().findFirst().equals(run.get().map(Run::folder));
    wanted = folders.stream().findFirst();
    chosen.set(folders);
    if (folders.isEmpty() || same) {
      loader.cancel();
      run.set(run.get().filter(current -> same));
    } else {
      load(folders.get(0));
    }
  }

  private void load(Path folder) {
    wanted = Optional.of(folder);
    loaded = entry(folder, workspace.runs().get());
    loader.run(
        () -> RunOpener.open(folder, () -> !wanted.equals(Optional.of(folder))),
        opened -> run.set(Optional.of(opened)),
        failure -> {
          run.set(Optional.empty());
          MessageDialog.openError(Editors.shell(), "Open Run", failure);
        });
  }

  /** Keeps up with a chosen run that has finished or gone, and starts with the newest. */
  private void follow(List<RunEntry> runs) {
    List<Path> remaining = chosen.get().stream().filter(Files::isDirectory).toList();
    if (remaining.isEmpty()) {
      choose(
          runs.stream()
              .filter(entry -> entry.status().isPresent())
              .map(RunEntry::folder)
              .limit(1)
              .toList());
      return;
    }
    Optional<RunEntry> now =
        entry(remaining.get(0), runs).filter(entry -> !entry.busy() && entry.status().isPresent());
    chosen.set(remaining);
    if (now.isPresent() && !now.equals(loaded)) {
      load(remaining.get(0));
    }
  }

  private static Optional<RunEntry> entry(Path folder, List<RunEntry> runs) {
    return runs.stream().filter(entry -> entry.folder().equals(folder)).findFirst();
  }
}
