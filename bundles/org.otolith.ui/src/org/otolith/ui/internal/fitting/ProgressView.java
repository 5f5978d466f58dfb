package org.otolith.ui.internal.fitting;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.otolith.base.Problem;
import org.otolith.core.figure.Figure;
import org.otolith.core.figure.Scale;
import org.otolith.core.run.Convergence;
import org.otolith.core.run.Progress;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.session.SimpleView;
import org.otolith.ui.internal.widgets.Controls;
import org.otolith.ui.internal.widgets.FigureCanvas;
import org.otolith.ui.internal.widgets.Icon;
import org.otolith.ui.internal.widgets.Plots;
import org.otolith.ui.internal.widgets.Scroller;
import org.otolith.ui.internal.widgets.ThemeColour;

/**
 * The running fit or study: how far it has come, its traces, R-hat and ESS, and a way to stop it.
 */
public final class ProgressView extends SimpleView {
  @Override
  protected Control createContent(Composite parent, Session session) {
    Composite sheet = Controls.sheet(parent, 2, 10);
    Activities.current()
        .shown()
        .watch(
            sheet,
            activity -> {
              Controls.clear(sheet);
              activity.ifPresentOrElse(
                  running -> new Panel(sheet, running).tick(),
                  () ->
                      Controls.text(
                          sheet,
                          "Nothing is running. Open a specification and press Fit (F5).",
                          ThemeColour.MUTED));
              sheet.layout(true, true);
            });
    return sheet;
  }

  private static final class Panel {
    private static final int TICK_MILLIS = 500;
    private static final int STEPS = 1000;

    private final Activity activity;
    private final Scroller left;
    private final Label icon;
    private final ProgressBar bar;
    private final Label status;
    private final Label checks;
    private final Button button;
    private final FigureCanvas traces;

    Panel(Composite sheet, Activity activity) {
      this.activity = activity;
      left = new Scroller(sheet, 1, 0);
      GridDataFactory.fillDefaults().grab(false, true).hint(380, 50).applyTo(left);
      Composite title = Controls.row(left.body(), 3);
      icon = Controls.label(title, "");
      icon.setImage(Icon.RUNNING.image());
      Controls.heading(title, activity.getName(), 0);
      button = Controls.button(title, "Stop", this::press);
      bar = Controls.wide(new ProgressBar(left.body(), SWT.SMOOTH));
      bar.setMaximum(STEPS);
      status = Controls.text(left.body(), "", ThemeColour.TEXT);
      checks = Controls.text(left.body(), "", ThemeColour.MUTED);
      traces = Controls.fill(new FigureCanvas(sheet));
    }

    void tick() {
      if (left.isDisposed()) {
        return;
      }
      LiveState live = activity.live();
      Optional<Activity.Outcome> outcome = activity.outcome();
      bar.setSelection((int) (STEPS * live.progress().map(Progress::fraction).orElse(0.0)));
      Controls.setText(status, outcome.map(Activity.Outcome::words).orElseGet(this::describe));
      Stream<String> warnings = live.warnings().stream().limit(3).map(Problem::message);
      Stream<String> worst =
          live.convergence().filter(any -> outcome.isEmpty()).stream().map(Panel::describe);
      Controls.setText(checks, Stream.concat(worst, warnings).collect(Collectors.joining("\n")));
      draw(live.traces());
      outcome.ifPresentOrElse(
          this::end, () -> left.getDisplay().timerExec(TICK_MILLIS, this::tick));
      left.reflow();
    }

    private void end(Activity.Outcome outcome) {
      icon.setImage(outcome.icon().image());
      Controls.show(bar, false);
      button.setText("Show Results");
      button.setVisible(outcome.results().isPresent());
    }

    private void press() {
      activity
          .outcome()
          .ifPresentOrElse(
              outcome -> outcome.results().ifPresent(Runnable::run), activity.live()::cancel);
    }

    private void draw(LiveState.Traces drawn) {
      if (drawn.variables().isEmpty()) {
        boolean warming =
            activity.outcome().isEmpty()
                && activity
                    .live()
                    .progress()
                    .filter(now -> now.phase() == Progress.Phase.WARMING_UP)
                    .isPresent();
        traces.showMessage(warming ? "Traces appear here once the warm-up is over." : "");
        return;
      }
      int count = Math.min(drawn.variables().size(), Math.max(1, traces.getSize().x / 240));
      Figure.Builder figure = Plots.traces().x(Scale.linear("")).columns(count);
      for (int i = 0; i < count; i++) {
        figure.panel(
            drawn.variables().get(i), Plots.chains(drawn.values().get(i), drawn.spacing()));
      }
      traces.showFitted(figure);
    }

    private String describe() {
      if (activity.live().cancelled()) {
        return "Stopping, and keeping what has been drawn…";
      }
      Duration elapsed = activity.elapsed();
      int waiting = Activities.current().waiting();
      return activity
              .live()
              .progress()
              .map(now -> now.phase().label() + (now.detail().isEmpty() ? "" : ": " + now.detail()))
              .orElse("Starting")
          + String.format(Locale.ROOT, " (%d:%02d)", elapsed.toMinutes(), elapsed.toSecondsPart())
          + (waiting > 0 ? "; " + waiting + " more waiting" : "");
    }

    private static String describe(Convergence now) {
      Convergence.Worst ess =
          now.essBulk().value() < now.essTail().value() ? now.essBulk() : now.essTail();
      return String.format(
          Locale.ROOT,
          "Largest R-hat %.3f, in %s%nSmallest ESS %.0f, in %s",
          now.rhat().value(),
          now.rhat().variable(),
          ess.value(),
          ess.variable());
    }
  }
}
