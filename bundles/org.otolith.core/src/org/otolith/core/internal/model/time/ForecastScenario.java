package org.otolith.core.internal.model.time;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.core.internal.model.BuildContext;
import org.otolith.core.internal.model.Messages;

/** What a forecast states for its years, and which of those statements the model has asked for. */
public final class ForecastScenario {
  private final BuildContext context;
  private final TimeAxis time;
  private final Set<String> asked = new TreeSet<>();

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
