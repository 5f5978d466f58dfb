package org.otolith.launch.boot;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where bundles lie. Written without lambdas, since it runs before every command. */
public final class Folders {
  private Folders() {}

  /** The user's folder of plug-ins, which need not exist. */
  public static Path userPlugins() {
    String chosen = System.getenv("OTOLITH_PLUGINS");
    if (chosen != null && !chosen.isBlank()) {
      return Path.of(chosen).toAbsolutePath();
    }
    // Java takes user.home from the password file, which clusters and containers often bypass.
    String home = File.separatorChar == '/' ? System.getenv("HOME") : null;
    boolean unset = home == null || home.isBlank();
    return Path.of(unset ? System.getProperty("user.home") : home, ".otolith", "plugins");
  }

  /** The jars in a folder, by name. */
  public static List<Path> jars(Path folder) {
    List<Path> jars = new ArrayList<>();
    String[] names = folder.toFile().list();
    if (names != null) {
      Arrays.sort(names);
      for (String name : names) {
        if (name.endsWith(".jar") && !name.startsWith(".")) {
          jars.add(folder.resolve(name));
        }
      }
    }
    return jars;
  }

  /** A text that changes whenever the file does. */
  public static String stamp(Path path) {
    File file = path.toFile();
    return file.getName() + ":" + file.length() + ":" + file.lastModified();
  }

  /** Deletes a scratch folder, as far as it can be. */
  public static void delete(Path path) {
    File[] children = path.toFile().listFiles();
    if (children != null) {
      for (File child : children) {
        delete(child.toPath());
      }
    }
    path.toFile().delete();
  }
}
