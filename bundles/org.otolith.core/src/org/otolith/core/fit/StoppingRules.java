package org.otolith.core.fit;

import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.fit.StoppingRuleIds;
import org.otolith.core.internal.sampling.StoppingCondition;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;

/** Finds a {@link StoppingRule} again by the id, or the class name, that a run has recorded. */
final class StoppingRules {

  private StoppingRules() {}

  static StoppingCondition condition(String name) {
    StoppingRule rule =
        Plugins.installed()
            .find(ExtensionPoint.STOPPING_RULES, StoppingRuleIds.of(name))
            .map(declared -> declared.create(StoppingRule.class))
            .orElseGet(() -> load(name));
    return new StoppingCondition(rule::shortfall, rule.description());
  }

  private static StoppingRule load(String className) {
    try {
      return find(className).asSubclass(StoppingRule.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new InputException(
          Location.NONE,
          "this run needs the stopping rule " + className + "; install the plug-in that has it",
          e);
    }
  }

  private static Class<?> find(String className) throws ClassNotFoundException {
    try {
      return Class.forName(className, false, StoppingRule.class.getClassLoader());
    } catch (ClassNotFoundException outsideCore) {
      Bundle registry = FrameworkUtil.getBundle(IExtensionRegistry.class);
      Bundle[] installed =
          registry == null ? new Bundle[0] : registry.getBundleContext().getBundles();
      return Stream.of(installed)
          .filter(bundle -> className.startsWith(bundle.getSymbolicName() + "."))
          .max(Comparator.comparingInt(bundle -> bundle.getSymbolicName().length()))
          .orElseThrow(() -> outsideCore)
          .loadClass(className);
    }
  }
}
