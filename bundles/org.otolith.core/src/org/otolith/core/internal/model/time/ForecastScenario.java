package org.otolith.core.internal.model.time;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Messages;
import org.otolith.core.model.ScenarioTarget;
import org.otolith.graph.Expr;

/** What a forecast states for its years, and which of those statements the model has asked for. */
public final class ForecastScenario {
  private final BuildContext context;
  private final TimeAxis time;
  private final Set<String> asked = new TreeSet<>();
  private final List<ScenarioTarget> targets = new ArrayList<>();

  public ForecastScenario(BuildContext context, TimeAxis time) {
    this.context = context;
    this.time = time;
  }

  /** The value stated for a name; empty in fitted years. The last value holds from then on. */
  public OptionalDouble value(String name, int year) {
    asked.add(name);
    List<Double> values = context.options().scenario().getOrDefault(name, List.of());
    return !time.isForecast(year) || values.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.get(Math.min(year - time.lastFitted(), values.size()) - 1));
  }

  /** Keeps what the model reaches of a value, if the scenario states one. */
  public void addOutcome(String name, int year, Expr reached) {
    value(name, year)
        .ifPresent(stated -> targets.add(new ScenarioTarget(name, year, stated, reached)));
  }

  public List<ScenarioTarget> targets() {
    return List.copyOf(targets);
  }

  public void reportUnused() {
    for (String name : context.options().scenario().keySet()) {
      if (!asked.contains(name)) {
        context
            .problems()
            .error(
                Location.NONE,
                "this model's forecast takes no "
                    + Names.quote(name)
                    + Messages.choices(name, asked));
      }
    }
  }
}
