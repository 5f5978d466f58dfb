package org.otolith.launch.boot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/**
 * The main class of {@code bin/otolith}. The stock Equinox launcher would take {@code -data},
 * {@code -name} and other arguments for itself, and starts more than a command needs.
 */
public final class Boot {
  private static final String CLI = "org.otolith.cli";
  private static final String APPLICATION = CLI + ".internal.Application";

  private Boot() {}

  /** Runs a command. The properties {@code otolith.home} and {@code otolith.cache} must be set. */
  public static void main(String[] arguments) throws InterruptedException {
    Path home = Path.of(System.getProperty("otolith.home"));
    Path cache = Path.of(System.getProperty("otolith.cache"));
    ToIntFunction<String[]> application;
    try {
      application = application(new Installation(home, cache).start());
    } catch (IOException
        | BundleException
        | ReflectiveOperationException
        | RuntimeException
        | LinkageError e) {
      // Without this file, bin/otolith has every byte of the cache checked at the next start.
      Folders.delete(cache.resolve("ready"));
      System.err.println("error: Otolith could not start: " + e);
      System.err.println(
          "Try again. If that fails too, delete " + cache + ", or unpack Otolith afresh.");
      System.exit(1);
      return;
    }
    System.exit(application.applyAsInt(arguments));
  }

  @SuppressWarnings("unchecked")
  private static ToIntFunction<String[]> application(BundleContext context)
      throws BundleException, ReflectiveOperationException {
    Class<?> type = Installation.bundle(context, CLI).loadClass(APPLICATION);
    return (ToIntFunction<String[]>) type.getConstructor().newInstance();
  }
}
