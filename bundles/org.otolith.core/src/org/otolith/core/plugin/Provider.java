package org.otolith.core.plugin;

import java.net.URL;
import java.util.Optional;

/** The bundle that makes a contribution. */
interface Provider {
  String name();

  String version();

  Class<?> load(String className) throws ClassNotFoundException;

  Optional<URL> resource(String path);
}
