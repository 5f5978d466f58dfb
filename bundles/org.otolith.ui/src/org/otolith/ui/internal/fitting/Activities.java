package org.otolith.ui.internal.fitting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.otolith.ui.internal.session.Editors;
import org.otolith.ui.internal.session.Perspective;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.Views;
import org.otolith.ui.internal.widgets.BackgroundWork;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.ObservableValue;

/**
 * The queue of fits and studies, as a service of the workbench. Each uses every core, so they take
 * turns.
 */
public final class Activities {
  private final Deque<Activity> queue = new ArrayDeque<>();
  private final ObservableValue<Optional<Activity>> shown = new ObservableValue<>(Optional.empty());
  private final Display display;
  private Consumer<Boolean> busyListener = busy -> {};

  private Activities(Display display) {
    this.display = display;
  }

  /** Gives a workbench its queue. */
  public static void start(IWorkbench workbench) {
    workbench
        .getService(IEclipseContext.class)
        .set(Activities.class, new Activities(workbench.getDisplay()));
  }

  /** The queue of the running workbench. */
  public static Activities current() {
    return requireNonNull(PlatformUI.getWorkbench().getService(Activities.class));
  }

  /** Whether anything is running or waiting. */
  public boolean isBusy() {
    return !queue.isEmpty();
  }

  /** Tells the listener, now and at each change, whether anything is running. */
  public void onBusy(Consumer<Boolean> listener) {
    busyListener = listener;
    listener.accept(isBusy());
  }

  /** Stops what is running, which keeps its draws, and drops what is waiting. */
  public void stop() {
    queue.forEach(activity -> activity.live().cancel());
  }

  /** The activity that is running, or else the last one. */
  ObservableValue<Optional<Activity>> shown() {
    return shown;
  }

  int waiting() {
    return Math.max(0, queue.size() - 1);
  }

  void submit(String name, Activity.Work work) {
    Activity activity = new Activity(name, work);
    activity.addJobChangeListener(
        IJobChangeListener.onDone(event -> BackgroundWork.post(display, this::finish)));
    queue.add(activity);
    busyListener.accept(true);
    if (queue.size() == 1) {
      begin(activity);
    }
    Perspective.MODEL.show(Views.PROGRESS);
  }

  private void begin(Activity activity) {
    activity.schedule();
    shown.set(Optional.of(activity));
  }

  private void finish() {
    Activity done = queue.remove();
    busyListener.accept(isBusy());
    Session.current().workspace().refresh();
    Optional<Activity.Outcome> failure =
        done.outcome().filter(outcome -> outcome.icon() == Icon.ERROR);
    if (!queue.isEmpty()) {
      begin(queue.element());
      failure.ifPresent(
          outcome -> MessageDialog.openError(Editors.shell(), done.getName(), outcome.words()));
    } else if (!done.live().cancelled() && Editors.page().getDirtyEditors().length == 0) {
      // Someone who is in the middle of an edit is left in peace.
      done.outcome().flatMap(Activity.Outcome::results).ifPresent(Runnable::run);
    }
  }
}
