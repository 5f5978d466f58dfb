package org.otolith.graph.internal.family;

import java.lang.management.ManagementFactory;
import java.lang.management.PlatformManagedObject;

/**
 * Multiplies and adds in one instruction where the processor has it. Without it, as on some virtual
 * machines, {@code Math.fma} is a thousand times slower than the two operations.
 */
final class Fused {
  private static final boolean IN_HARDWARE = isInHardware();

  private Fused() {}

  static double multiplyAdd(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Asks by reflection, since a bundle does not see the virtual machine's own packages. */
  private static boolean isInHardware() {
    try {
      Class<? extends PlatformManagedObject> type =
          Class.forName(
                  "com.sun.management.HotSpotDiagnosticMXBean",
                  true,
                  ClassLoader.getPlatformClassLoader())
              .asSubclass(PlatformManagedObject.class);
      Object option =
          type.getMethod("getVMOption", String.class)
              .invoke(ManagementFactory.getPlatformMXBean(type), "UseFMA");
      return option != null
          && "true".equals(option.getClass().getMethod("getValue").invoke(option));
    } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError e) {
      return false;
    }
  }
}
