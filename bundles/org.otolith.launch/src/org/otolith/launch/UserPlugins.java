package org.otolith.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleException;
import org.osgi.framework.Version;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.launch.UserPlugin.State;
import org.otolith.launch.boot.Folders;

/**
 * Manages the plug-ins in the user's own folder, so that the installation may be read-only. Changes
 * take effect at the next start.
 */
public final class UserPlugins {
  private final Path folder;
  private final Map<String, Version> builtIn;
  private final Optional<Equinox> equinox;

  UserPlugins(Path folder, Map<String, Version> builtIn, Optional<Equinox> equinox) {
    this.folder = folder;
    this.builtIn = builtIn;
    this.equinox = equinox;
  }

  /** The plug-ins of this user, judged against the running installation. */
  public static UserPlugins current() {
    Optional<Equinox> equinox = Equinox.running();
    return new UserPlugins(
        Folders.userPlugins(), equinox.map(Equinox::builtIn).orElse(Map.of()), equinox);
  }

  /** Where they are kept: {@code OTOLITH_PLUGINS}, or else {@code ~/.otolith/plugins}. */
  public Path folder() {
    return folder;
  }

  /** Every jar in the folder, by id. */
  public List<UserPlugin> list() {
    return judged().stream()
        .map(plugin -> equinox.map(running -> running.confirm(plugin)).orElse(plugin))
        .toList();
  }

  /** The verdicts that manifests alone give. */
  List<UserPlugin> judged() {
    List<UserPlugin> plugins = new ArrayList<>();
    plugins.addAll(Admission.judge(readFolder(plugins), builtIn));
    plugins.sort(Comparator.comparing(UserPlugin::id).thenComparing(UserPlugin::file));
    return plugins;
  }

  private List<BundleFile> readFolder(List<UserPlugin> unreadable) {
    List<BundleFile> bundles = new ArrayList<>();
    for (Path jar : Folders.jars(folder)) {
      try {
        bundles.add(BundleFile.read(jar));
      } catch (BundleException e) {
        String name = jar.getFileName().toString();
        unreadable.add(new UserPlugin(name, "", "", jar, State.SET_ASIDE, reason(e)));
      }
    }
    return bundles;
  }

  /**
   * Installs a bundle's jar, or the bundles of a zipped p2 repository, replacing other versions.
   *
   * @return what was installed
   * @throws InputException if any of it could not work here, in which case nothing is changed
   */
  public List<UserPlugin> install(Path file) {
    if (!Files.isRegularFile(file)) {
      String what = Files.isDirectory(file) ? "this is a folder" : "there is no such file";
      throw refusal(file, what + "; give a bundle's jar or a zipped p2 repository");
    }
    try {
      Path scratch = Files.createTempDirectory(Files.createDirectories(folder), ".installing");
      try {
        return place(admit(file, Delivery.unpack(file, scratch)));
      } finally {
        Folders.delete(scratch);
      }
    } catch (BundleException e) {
      throw refusal(file, reason(e));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private List<UserPlugin> admit(Path file, Delivery delivery) {
    List<BundleFile> fresh = new ArrayList<>();
    for (BundleFile bundle : delivery.bundles()) {
      // A repository may carry what its bundles depend on, and their older versions.
      boolean superseded =
          delivery.bundles().stream()
              .anyMatch(
                  b -> b.id().equals(bundle.id()) && b.version().compareTo(bundle.version()) > 0);
      if (!superseded && !(delivery.repository() && builtIn.containsKey(bundle.id()))) {
        fresh.add(bundle);
      }
    }
    if (fresh.isEmpty()) {
      throw refusal(file, "it holds nothing that Otolith does not have already");
    }
    List<BundleFile> after = readFolder(new ArrayList<>());
    after.removeIf(old -> fresh.stream().anyMatch(bundle -> bundle.id().equals(old.id())));
    after.addAll(fresh);
    List<UserPlugin> verdicts = Admission.judge(after, builtIn);
    verdicts.removeIf(verdict -> folder.equals(verdict.file().getParent()));
    for (UserPlugin verdict : verdicts) {
      if (verdict.state() == State.SET_ASIDE) {
        throw refusal(file, verdict.id() + ": " + verdict.reason());
      }
    }
    return verdicts;
  }

  private List<UserPlugin> place(List<UserPlugin> admitted) throws IOException {
    List<Path> placed = new ArrayList<>();
    for (UserPlugin plugin : admitted) {
      Path target = folder.resolve(plugin.id() + "_" + plugin.version() + ".jar");
      Files.move(plugin.file(), target, StandardCopyOption.ATOMIC_MOVE);
      placed.add(target);
      for (UserPlugin other : judged()) {
        if (other.id().equals(plugin.id()) && !other.file().equals(target)) {
          Files.delete(other.file());
        }
      }
    }
    return judged().stream().filter(plugin -> placed.contains(plugin.file())).toList();
  }

  /**
   * Removes a plug-in by its id, as {@link #list} gives it.
   *
   * @throws InputException if the user has none of that id
   */
  public void remove(String id) {
    List<UserPlugin> all = judged();
    List<UserPlugin> named = all.stream().filter(plugin -> plugin.id().equals(id)).toList();
    if (named.isEmpty() && builtIn.containsKey(id)) {
      throw new InputException("`" + id + "` is part of Otolith and cannot be removed");
    }
    if (named.isEmpty()) {
      List<String> ids = all.stream().map(UserPlugin::id).toList();
      String known = ids.isEmpty() ? "it has none" : "it has " + String.join(", ", ids);
      throw new InputException("there is no plug-in `%s` in %s; %s".formatted(id, folder, known));
    }
    try {
      for (UserPlugin plugin : named) {
        Files.delete(plugin.file());
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static String reason(BundleException e) {
    return String.valueOf(e.getMessage());
  }

  private static InputException refusal(Path file, String reason) {
    return new InputException(Location.of(file.toString()), "not installed: " + reason);
  }

  private InputException unwritable(IOException cause) {
    return new InputException(
        Location.of(folder.toString()),
        "the folder of plug-ins cannot be changed (%s); set OTOLITH_PLUGINS to one that can"
            .formatted(cause.getMessage()),
        cause);
  }
}
