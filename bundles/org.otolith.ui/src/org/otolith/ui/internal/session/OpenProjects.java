package org.otolith.ui.internal.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.ObservableValue;

/**
 * The open projects. A project is an ordinary folder, which the command line and git may change at
 * any time, so the folders are looked at again every few seconds.
 */
public final class OpenProjects {
  private static final String SETTING = "projects";
  private static final long POLL_MILLIS = 2500;
  private static final int RUN_DEPTH = 2;

  private final Display display;
  private final IDialogSettings settings =
      PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(OpenProjects.class))
          .getDialogSettings();
  private final Set<Path> folders = new CopyOnWriteArraySet<>();
  private final ObservableValue<List<ProjectItem>> projects = new ObservableValue<>(List.of());
  private final ObservableValue<List<RunEntry>> runs = new ObservableValue<>(List.of());
  private final Job scanner =
      Job.createSystem("Looking at the projects", (ICoreRunnable) monitor -> scan());
  private volatile List<RunEntry> known = List.of();
  private volatile boolean closed;

  OpenProjects(Display display) {
    this.display = display;
    String[] saved = settings.getArray(SETTING);
    if (saved != null) {
      Arrays.stream(saved).map(Path::of).forEach(folders::add);
    }
    scanner.schedule();
  }

  /** The projects and their files. */
  public ObservableValue<List<ProjectItem>> projects() {
    return projects;
  }

  /** The runs of all projects, newest first. */
  public ObservableValue<List<RunEntry>> runs() {
    return runs;
  }

  /** Where new projects go unless the user says otherwise. */
  public Path home() {
    String chosen = System.getProperty("otolith.projects");
    return chosen == null ? Path.of(System.getProperty("user.home"), "Otolith") : Path.of(chosen);
  }

  /** A folder in {@code parent} that does not exist yet: the name, with a number if need be. */
  public static Path unused(Path parent, String name) {
    Path folder = parent.resolve(name);
    for (int number = 2; Files.exists(folder); number++) {
      folder = parent.resolve(name + "-" + number);
    }
    return folder;
  }

  /** Lists a folder as a project, unless it is inside one. */
  public void open(Path folder) {
    Path absolute = folder.toAbsolutePath().normalize();
    if (folders.stream().noneMatch(absolute::startsWith)) {
      folders.add(absolute);
    }
    save();
  }

  /** Takes a project off the list, leaving its files alone. */
  public void close(Path folder) {
    folders.remove(folder);
    save();
  }

  /** Empties the list of projects, leaving their files alone. */
  public void closeAll() {
    folders.clear();
    save();
  }

  /** Looks at the folders now. */
  public void refresh() {
    scanner.schedule();
    scanner.wakeUp();
  }

  void stop() {
    closed = true;
    scanner.cancel();
  }

  private void save() {
    settings.put(SETTING, folders.stream().map(Path::toString).toArray(String[]::new));
    refresh();
  }

  private void scan() {
    Instant began = Instant.now();
    List<ProjectItem> found = folders.stream().map(ProjectItem::project).toList();
    List<RunEntry> listed =
        found.stream()
            .flatMap(project -> project.flattened().filter(item -> isOwnRun(project, item)))
            .map(item -> RunEntry.of(item.path(), known))
            .distinct()
            .sorted(Comparator.comparing(RunEntry::created).reversed())
            .toList();
    known = listed;
    if (!closed) {
      BackgroundWork.post(display, () -> publish(found, listed));
      // A huge folder or a slow drive is looked at less often.
      scanner.schedule(POLL_MILLIS + 10 * Duration.between(began, Instant.now()).toMillis());
    }
  }

  private void publish(List<ProjectItem> found, List<RunEntry> listed) {
    projects.set(found);
    runs.set(listed);
  }

  // Runs that lie deeper are the many fits of a study.
  private static boolean isOwnRun(ProjectItem project, ProjectItem item) {
    return item.kind() == ProjectItem.Kind.RUN
        && project.path().relativize(item.path()).getNameCount() <= RUN_DEPTH;
  }
}
