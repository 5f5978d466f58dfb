package org.otolith.launch.boot;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.osgi.launch.EquinoxFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Starts Equinox on an installation's bundles.
 *
 * <p>The resolved bundles and the extension registry are worked out once for each {@link CacheKey},
 * in the user's cache, and only read from then on, unless they are found damaged. So any number of
 * commands can run at once, and a killed one leaves nothing locked.
 */
final class Installation {
  private static final String LAUNCH = "org.otolith.launch";
  private static final String REGISTRY = "org.eclipse.equinox.registry";

  private final Path home;
  private final Path cache;
  private final ClassPathBundles classPath;

  Installation(Path home, Path cache) {
    this.home = home;
    this.cache = cache;
    classPath = new ClassPathBundles(cache.resolve("lib"));
  }

  /** Starts the framework, which needs no stopping. */
  BundleContext start() throws IOException, BundleException, InterruptedException {
    Path configuration = cache.resolve("equinox-" + CacheKey.of(home, classPath.folder()));
    if (!new Checksums(configuration).match()) {
      configureInAnotherProcess(configuration);
    }
    Framework framework = startFramework(configuration, true);
    BundleContext context = framework.getBundleContext();
    if (bundle(context, LAUNCH).getState() == Bundle.INSTALLED) {
      // Equinox has dropped the stored state, for some change that the key does not know of.
      // Unresolved bundles would contribute nothing.
      framework.adapt(FrameworkWiring.class).resolveBundles(null);
      renewOnce(configuration);
    }
    startServices(context);
    return context;
  }

  /** Only once, since a new one is no better where this JVM differs from the one that makes it. */
  private static void renewOnce(Path configuration) throws IOException {
    if (new File(configuration + ".renewed").createNewFile()) {
      new Checksums(configuration).discard();
    }
  }

  /** Bundles on the class path keep their static state, so a JVM can start them only once. */
  private void configureInAnotherProcess(Path configuration)
      throws IOException, InterruptedException {
    var java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"));
    java.command().addAll(CacheKey.javaOptions());
    java.command()
        .addAll(List.of(Installation.class.getName(), home.toString(), configuration.toString()));
    Process process = java.redirectErrorStream(true).start();
    process.getInputStream().transferTo(System.err);
    if (process.waitFor() != 0) {
      throw new IOException("Equinox could not be configured in " + configuration);
    }
  }

  /** Makes a configuration. Takes the installation's folder and the folder to make. */
  public static void main(String[] arguments) throws InterruptedException {
    Path configuration = Path.of(arguments[1]);
    Path cache = configuration.getParent();
    try (FileChannel lock = CacheLock.take(cache, "equinox")) {
      if (!new Checksums(configuration).match()) { // otherwise another process got there first
        new Installation(Path.of(arguments[0]), cache).configure(configuration);
      }
      System.exit(0);
    } catch (IOException | BundleException e) {
      System.err.println("error: " + e);
      System.exit(1);
    }
  }

  private void configure(Path configuration)
      throws IOException, BundleException, InterruptedException {
    Path draft = Files.createTempDirectory(Files.createDirectories(cache), "draft");
    Framework framework = startFramework(draft, false);
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : Folders.jars(home.resolve("plugins"))) {
      if (!jar.getFileName().toString().startsWith("org.eclipse.osgi_")) {
        bundles.add(context.installBundle(classPath.location(jar)));
      }
    }
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    startServices(context);
    framework.stop();
    framework.waitForStop(0);
    new Checksums(draft).write(".");
    if (!new Checksums(configuration).match()) {
      Folders.delete(configuration);
    }
    try {
      Files.move(draft, configuration, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      Folders.delete(draft);
      if (!Files.isDirectory(configuration)) { // otherwise another process got there first
        throw e;
      }
    }
  }

  private static void startServices(BundleContext context) throws BundleException {
    for (String id : List.of(LAUNCH, "org.eclipse.equinox.common", REGISTRY)) {
      bundle(context, id).start(Bundle.START_TRANSIENT);
    }
  }

  static Bundle bundle(BundleContext context, String id) throws BundleException {
    for (Bundle bundle : context.getBundles()) {
      if (id.equals(bundle.getSymbolicName())) {
        return bundle;
      }
    }
    throw new BundleException("the installation lacks " + id);
  }

  private Framework startFramework(Path configuration, boolean readOnly) throws BundleException {
    Map<String, String> settings = new HashMap<>();
    settings.put("osgi.install.area", "file:" + home + "/");
    settings.put("osgi.configuration.area", "file:" + configuration + "/");
    settings.put("osgi.configuration.area.readOnly", String.valueOf(readOnly));
    settings.put("osgi.instance.area", "@none");
    settings.put("osgi.user.area", "@none");
    settings.put("osgi.locking", "none");
    settings.put("osgi.framework.useSystemProperties", "false");
    settings.put("osgi.compatibility.bootdelegation", "true");
    settings.put("eclipse.log.enabled", "false");
    Framework framework = new EquinoxFactory().newFramework(settings, classPath);
    framework.start();
    BundleOfClass.lookIn(framework.getBundleContext());
    return framework;
  }
}
