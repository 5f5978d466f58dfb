package org.otolith.core.plugin;

import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ContributorFactoryOSGi;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Reads contributions from the Equinox registry. */
final class RegistrySource {
  private RegistrySource() {}

  static boolean isRunning() {
    return FrameworkUtil.getBundle(RegistrySource.class) != null;
  }

  static List<Contribution> read() {
    IExtensionRegistry registry = RegistryFactory.getRegistry();
    List<Contribution> found = new ArrayList<>();
    for (ExtensionPoint point : ExtensionPoint.values()) {
      for (IConfigurationElement element : registry.getConfigurationElementsFor(point.id())) {
        Bundle bundle = ContributorFactoryOSGi.resolve(element.getContributor());
        if (bundle != null) {
          found.add(new Contribution(point, copy(element), new InBundle(bundle)));
        }
      }
    }
    return found;
  }

  private static Element copy(IConfigurationElement element) {
    Map<String, String> attributes = new HashMap<>();
    for (String name : element.getAttributeNames()) {
      attributes.put(name, element.getAttribute(name));
    }
    String text = element.getValue();
    return new Element(
        element.getName(),
        attributes,
        text == null ? "" : text,
        Stream.of(element.getChildren()).map(RegistrySource::copy).toList());
  }

  private record InBundle(Bundle bundle) implements Provider {
    @Override
    public String name() {
      return bundle.getSymbolicName();
    }

    @Override
    public String version() {
      return bundle.getVersion().toString();
    }

    @Override
    public Class<?> load(String className) throws ClassNotFoundException {
      return bundle.loadClass(className);
    }

    @Override
    public Optional<URL> resource(String path) {
      return Optional.ofNullable(bundle.getEntry(path));
    }
  }
}
