package org.otolith.core.internal.fit;

import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.fit.StoppingRule;

/** Finds a {@link StoppingRule} again by the class name that a run has recorded. */
final class StoppingRules {
  /** The key of {@code run.json} that holds the name. */
  static final String KEY = "stopping_rule";

  private StoppingRules() {}

  static StoppingRule load(String className) {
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
      for (int end = className.lastIndexOf('.');
          end > 0;
          end = className.lastIndexOf('.', end - 1)) {
        Bundle bundle =
            Platform.isRunning() ? Platform.getBundle(className.substring(0, end)) : null;
        if (bundle != null) {
          return bundle.loadClass(className);
        }
      }
      throw outsideCore;
    }
  }
}
