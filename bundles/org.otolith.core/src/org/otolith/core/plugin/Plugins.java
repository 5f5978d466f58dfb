package org.otolith.core.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.Problems;
import org.otolith.base.Suggestions;
import org.otolith.spec.Types;

/** What the installed bundles contribute. It is safe to share between threads. */
public final class Plugins {
  private static final String OWN_BUNDLES = "org.otolith.";

  private final Map<ExtensionPoint, List<Contribution>> contributions =
      new EnumMap<>(ExtensionPoint.class);
  private final Problems problems = new Problems();

  Plugins(List<Contribution> found) {
    // The platform's own come first, so that no plug-in can take the id of one of them.
    List<Contribution> ordered = new ArrayList<>(found);
    ordered.sort(
        Comparator.comparing((Contribution c) -> !c.bundle().startsWith(OWN_BUNDLES))
            .thenComparing(Contribution::bundle));
    ordered.forEach(this::admit);
  }

  /**
   * Those in the Equinox registry or, outside OSGi, in the class path's {@code plugin.xml} files.
   */
  public static Plugins installed() {
    return RegistrySource.isRunning() ? new Plugins(RegistrySource.read()) : OnClassPath.PLUGINS;
  }

  private void admit(Contribution candidate) {
    String needed = candidate.point() == ExtensionPoint.SPECIES ? "file" : "class";
    Optional<Contribution> rival = find(candidate.point(), candidate.id());
    if (candidate.id().isBlank() || candidate.attribute(needed).isEmpty()) {
      problems.warning(Location.NONE, candidate + " is set aside: it needs an id and a " + needed);
    } else if (rival.isPresent()) {
      problems.warning(
          Location.NONE, candidate + " is set aside: " + rival.get().bundle() + " has that id");
    } else {
      contributions.computeIfAbsent(candidate.point(), point -> new ArrayList<>()).add(candidate);
    }
  }

  /** The contributions to a point, by bundle and then in the order of its {@code plugin.xml}. */
  public List<Contribution> all(ExtensionPoint point) {
    return List.copyOf(contributions.getOrDefault(point, List.of()));
  }

  /** The contribution with this id. */
  public Optional<Contribution> find(ExtensionPoint point, String id) {
    return all(point).stream().filter(found -> found.id().equals(id)).findFirst();
  }

  /**
   * The contribution with this id.
   *
   * @throws InputException if there is none, naming those that there are
   */
  public Contribution get(ExtensionPoint point, String id) {
    Optional<Contribution> found = find(point, id);
    if (found.isPresent()) {
      return found.get();
    }
    List<String> ids = all(point).stream().map(Contribution::id).sorted().toList();
    throw new InputException(
        "no "
            + point.noun()
            + " "
            + Names.quote(id)
            + " is installed; "
            + Suggestions.closest(id, ids)
                .map(near -> "did you mean `" + near + "`?")
                .orElse("install its plug-in, or use one of: " + String.join(", ", ids)));
  }

  /** The contribution that holds where the user names none. */
  public Optional<Contribution> defaultOf(ExtensionPoint point) {
    return all(point).stream().filter(Contribution::isDefault).findFirst();
  }

  /** An instance of each contribution to a point. A broken one is left out, with a warning. */
  public <T> List<T> createAll(ExtensionPoint point, Class<T> type, Problems warnings) {
    List<T> instances = new ArrayList<>();
    for (Contribution contribution : all(point)) {
      try {
        instances.add(contribution.create(type));
      } catch (InputException e) {
        e.problems().forEach(problem -> warnings.warning(problem.location(), problem.message()));
      }
    }
    return instances;
  }

  /** Warnings about the contributions that were set aside. */
  public List<Problem> problems() {
    return problems.list();
  }

  /** The types that a specification may name, for a {@code SpecificationReader}. */
  public Types types() {
    return new InstalledTypes(this);
  }

  /** A class path never changes, so it is read once, when first needed. */
  private static final class OnClassPath {
    static final Plugins PLUGINS = new Plugins(ClassPathSource.read());
  }
}
