package org.otolith.launch.boot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.eclipse.osgi.launch.Equinox;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Starts Equinox on an installation's bundles.
 *
 * <p>The resolved bundles and the extension registry are worked out once for each set of jars, in
 * the user's cache, and only read from then on. So any number of commands can run at once, and a
 * killed one leaves nothing locked.
 */
final class Installation {
  private static final String LAUNCH = "org.otolith.launch";
  private static final String REGISTRY = "org.eclipse.equinox.registry";

  private final Path home;
  private final Path cache;

  Installation(Path home, Path cache) {
    this.home = home;
    this.cache = cache;
  }

  /** Starts the framework, which needs no stopping. */
  BundleContext start() throws IOException, BundleException, InterruptedException {
    Path configuration = cache.resolve("equinox-" + fingerprint());
    if (!Files.isDirectory(configuration)) {
      configure(configuration);
    }
    Equinox framework = framework(configuration, true);
    framework.start();
    startServices(framework.getBundleContext());
    return framework.getBundleContext();
  }

  private String fingerprint() {
    var text = new StringBuilder(home.toString()).append(System.getProperty("java.version"));
    for (Path folder : List.of(home.resolve("plugins"), Folders.userPlugins())) {
      for (Path jar : Folders.jars(folder)) {
        text.append('\n').append(Folders.stamp(jar));
      }
    }
    var sum = new CRC32();
    sum.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(sum.getValue());
  }

  private void configure(Path configuration)
      throws IOException, BundleException, InterruptedException {
    Path draft = Files.createTempDirectory(Files.createDirectories(cache), "draft");
    Equinox framework = framework(draft, false);
    framework.start();
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (Path jar : Folders.jars(home.resolve("plugins"))) {
      if (!jar.getFileName().toString().startsWith("org.eclipse.osgi_")) {
        bundles.add(context.installBundle("reference:file:" + jar));
      }
    }
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    startServices(context);
    framework.stop();
    framework.waitForStop(0);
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

  private Equinox framework(Path configuration, boolean readOnly) {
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
    return new Equinox(settings);
  }
}
