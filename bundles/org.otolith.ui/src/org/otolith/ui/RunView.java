package org.otolith.ui;

import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.otolith.core.run.Run;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.ObservableValue;

/**
 * A hand-made view of the run that the user has chosen.
 *
 * <p>Most plug-ins need none: each {@code diagnostics} contribution gets a view without any SWT
 * code. For anything else, extend this class and declare it at {@code org.eclipse.ui.views} with
 * the category {@value #CATEGORY}. It is then listed among a run's contents.
 */
public abstract class RunView extends ViewPart {
  /** The view category whose members are listed among a run's contents. */
  public static final String CATEGORY = "org.otolith.ui.runViews";

  private static final int LEGIBLE_CHARACTERS = 24;

  private Optional<Control> content = Optional.empty();

  /** Creates the view's one control, which fills its parent. */
  protected abstract Control createContent(Composite parent);

  /**
   * Shows a run, or that none is chosen. It is called on the display's thread whenever the view is
   * in sight and the choice has changed, so slow work belongs in a job.
   */
  protected abstract void show(Optional<Run> run);

  @Override
  @NonNullByDefault({})
  public final void createPartControl(Composite parent) {
    keepTabsLegible(parent);
    Control control = createContent(parent);
    content = Optional.of(control);
    ObservableValue<Optional<Run>> chosen = Session.current().run();
    ObservableValue<Optional<Run>> shown = new ObservableValue<>(chosen.get());
    Runnable catchUp =
        () -> {
          if (getSite().getPage().isPartVisible(this)) {
            shown.set(chosen.get());
          }
        };
    IPartListener2 exposure =
        new IPartListener2() {
          @Override
          public void partVisible(IWorkbenchPartReference part) {
            control.getDisplay().asyncExec(catchUp);
          }
        };
    getSite().getPage().addPartListener(exposure);
    control.addListener(SWT.Dispose, event -> getSite().getPage().removePartListener(exposure));
    shown.watch(control, this::show);
    chosen.watch(control, run -> catchUp.run());
  }

  @Override
  public void setFocus() {
    content.ifPresent(Control::setFocus);
  }

  // The platform would squeeze a dozen tabs down to a letter each before it put any in a menu.
  private static void keepTabsLegible(Composite inside) {
    for (Composite each = inside; each != null; each = each.getParent()) {
      if (each instanceof CTabFolder tabs) {
        tabs.setMinimumCharacters(LEGIBLE_CHARACTERS);
        return;
      }
    }
  }
}
