package org.otolith.core.model;

import java.nio.file.Path;
import org.eclipse.jdt.annotation.Nullable;

/** Finds the files that a specification names. */
@FunctionalInterface
public interface FileResolver {
  /** Where a table is, given its name as the specification writes it. */
  Path resolve(String name);

  /** Where a file is that belongs to the model and not to its data, such as a species file. */
  default Path resolveModelFile(String name) {
    return resolve(name);
  }

  /** Finds files beside a specification, and tables in the data folder instead if one is given. */
  static FileResolver of(Path specification, @Nullable Path dataFolder) {
    return new FileResolver() {
      @Override
      public Path resolve(String name) {
        return dataFolder == null ? resolveModelFile(name) : dataFolder.resolve(name).normalize();
      }

      @Override
      public Path resolveModelFile(String name) {
        return specification.resolveSibling(name).normalize();
      }
    };
  }
}
