package org.otolith.launch.boot;

import java.security.CodeSource;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.connect.FrameworkUtilHelper;

/** Lets {@code FrameworkUtil} find the bundle of a class that {@link ClassPathBundles} supplied. */
@NonNullByDefault({})
public final class BundleOfClass implements FrameworkUtilHelper {
  // Static because FrameworkUtil makes its helpers itself, through a ServiceLoader.
  private static volatile BundleContext framework;

  static void lookIn(BundleContext context) {
    framework = context;
  }

  @Override
  public Optional<Bundle> getBundle(Class<?> type) {
    BundleContext context = framework;
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (context == null || source == null) {
      return Optional.empty();
    }
    String path = source.getLocation().getPath();
    String jar = path.substring(path.lastIndexOf('/') + 1);
    return Optional.ofNullable(context.getBundle(ClassPathBundles.SCHEME + jar));
  }
}
