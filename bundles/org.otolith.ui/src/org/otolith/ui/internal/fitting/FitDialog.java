package org.otolith.ui.internal.fitting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.ui.internal.session.Session;
import org.otolith.ui.internal.widgets.FormDialog;

/** The options of {@code otolith fit}, for one fit. */
final class FitDialog extends FormDialog {
  private static final String AS_WRITTEN = "as in the specification";

  private final Path specification;

  FitDialog(Shell parent, Path specification) {
    super(
        parent,
        "Fit " + specification.getFileName(),
        "These hold for this fit alone. Empty fields follow the specification.",
        "Fit");
    this.specification = specification;
  }

  @Override
  protected BooleanSupplier createFields(Composite grid) {
    List<String> samplers = new ArrayList<>(List.of(AS_WRITTEN));
    Session.current()
        .plugins()
        .all(ExtensionPoint.SAMPLERS)
        .forEach(sampler -> samplers.add(sampler.id()));
    Combo sampler = choice(grid, "Sampler", samplers);
    Text seed = wholeNumber(grid, "Seed", "");
    Text chains = wholeNumber(grid, "Chains", "");
    Text warmup = wholeNumber(grid, "Warm-up per chain", "");
    Text draws = wholeNumber(grid, "Draws per chain", "");
    draws.setMessage("until converged");
    return () -> {
      List<UnaryOperator<FitRequest>> changes = new ArrayList<>();
      String id = sampler.getText();
      changes.add(request -> AS_WRITTEN.equals(id) ? request : request.withSampler(id));
      valueOf(seed).ifPresent(value -> changes.add(request -> request.withSeed(value)));
      valueOf(chains).ifPresent(value -> changes.add(request -> request.withChains(value)));
      valueOf(warmup).ifPresent(value -> changes.add(request -> request.withWarmup(value)));
      valueOf(draws).ifPresent(value -> changes.add(request -> request.withDraws(value)));
      FitLauncher.fit(
          specification,
          request -> {
            FitRequest changed = request;
            for (UnaryOperator<FitRequest> change : changes) {
              changed = change.apply(changed);
            }
            return changed;
          });
      return true;
    };
  }
}
