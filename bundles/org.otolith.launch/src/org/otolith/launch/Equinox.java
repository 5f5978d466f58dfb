package org.otolith.launch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.osgi.container.Module;
import org.eclipse.osgi.report.resolution.ResolutionReport;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.otolith.launch.UserPlugin.State;
import org.otolith.launch.boot.Folders;

/** The running framework, as far as the user's plug-ins concern it. */
record Equinox(BundleContext context) {
  private static final String USER = "otolith-user:";

  /** Empty on a flat class path. */
  static Optional<Equinox> running() {
    return Optional.ofNullable(FrameworkUtil.getBundle(Equinox.class))
        .map(Bundle::getBundleContext)
        .map(Equinox::new);
  }

  /** The bundles of the installation itself. */
  Map<String, Version> builtIn() {
    Map<String, Version> versions = new HashMap<>();
    for (Bundle bundle : context.getBundles()) {
      if (!bundle.getLocation().startsWith(USER)) {
        versions.put(bundle.getSymbolicName(), bundle.getVersion());
      }
    }
    return versions;
  }

  /** Makes these the user's bundles. The framework keeps copies, so the files stay removable. */
  void load(List<Path> jars) throws BundleException {
    List<String> wanted = jars.stream().map(Equinox::location).toList();
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getLocation().startsWith(USER) && !wanted.contains(bundle.getLocation())) {
        bundle.uninstall();
      }
    }
    List<Bundle> added = new ArrayList<>();
    for (Path jar : jars) {
      if (context.getBundle(location(jar)) == null) {
        install(jar).ifPresent(added::add);
      }
    }
    if (!added.isEmpty()) {
      context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(added);
    }
    for (Bundle bundle : added) {
      boolean fragment = bundle.adapt(BundleRevision.class).getTypes() != 0;
      boolean lazy = bundle.getHeaders("").get("Bundle-ActivationPolicy") != null;
      if (bundle.getState() == Bundle.RESOLVED && lazy && !fragment) {
        bundle.start(Bundle.START_ACTIVATION_POLICY);
      }
    }
  }

  private Optional<Bundle> install(Path jar) {
    try (InputStream content = Files.newInputStream(jar)) {
      return Optional.of(context.installBundle(location(jar), content));
    } catch (IOException | BundleException e) {
      System.err.println(jar + ": warning: this plug-in is set aside: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** The plug-in as it is, or set aside if the framework found a need that cannot be met. */
  UserPlugin confirm(UserPlugin plugin) {
    Bundle bundle = context.getBundle(location(plugin.file()));
    if (bundle == null || bundle.getState() != Bundle.INSTALLED) {
      return plugin;
    }
    Module module = bundle.adapt(Module.class);
    ResolutionReport report = module.getContainer().resolve(List.of(module), false);
    String detail = report.getResolutionReportMessage(module.getCurrentRevision());
    String reason = detail.replaceFirst(".*\\R", "").strip().replaceAll("\\s+", " ");
    return new UserPlugin(
        plugin.id(), plugin.version(), plugin.name(), plugin.file(), State.SET_ASIDE, reason);
  }

  private static String location(Path jar) {
    return USER + Folders.stamp(jar);
  }
}
