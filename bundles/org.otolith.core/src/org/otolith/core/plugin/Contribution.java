package org.otolith.core.plugin;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.spec.Metamodel;

/** One thing that a bundle adds at an {@link ExtensionPoint}. Its code is loaded only when used. */
public final class Contribution {
  private final ExtensionPoint point;
  private final Element element;
  private final Provider provider;
  private Optional<EClass> settingsClass = Optional.empty();

  Contribution(ExtensionPoint point, Element element, Provider provider) {
    this.point = point;
    this.element = element;
    this.provider = provider;
  }

  /** Where it is contributed. */
  public ExtensionPoint point() {
    return point;
  }

  /** What specifications and commands call it. */
  public String id() {
    return attribute("id").orElse("");
  }

  /** What people call it. */
  public String name() {
    return attribute("name").orElse(id());
  }

  /** Its help text. */
  public String description() {
    return String.join(" ", texts("description"));
  }

  /** The works to cite for it. */
  public List<String> citations() {
    return texts("citation");
  }

  /** Whether it holds where the user names none. */
  public boolean isDefault() {
    return Boolean.parseBoolean(attribute("default").orElse("false"));
  }

  /** The example projects that come with it. */
  public List<Template> templates() {
    List<Template> templates = new ArrayList<>();
    for (Element child : element.children()) {
      if (child.name().equals("template")) {
        Map<String, String> values = child.attributes();
        String id = values.getOrDefault("id", id());
        String files = values.getOrDefault("files", "");
        templates.add(
            new Template(
                id,
                values.getOrDefault("name", id),
                values.getOrDefault("folder", "templates/" + id),
                Stream.of(files.split(",")).map(String::strip).filter(f -> !f.isEmpty()).toList()));
      }
    }
    return templates;
  }

  /** The symbolic name of its bundle. */
  public String bundle() {
    return provider.name();
  }

  /** The version of its bundle. */
  public String version() {
    return provider.version();
  }

  /** An attribute of its element in {@code plugin.xml}. */
  public Optional<String> attribute(String name) {
    return Optional.ofNullable(element.attributes().get(name));
  }

  /** A file in its bundle, by the path from the bundle's root. */
  public Optional<URL> resource(String path) {
    return provider.resource(path);
  }

  /**
   * A new instance of its class.
   *
   * @throws InputException naming the plug-in, if it is broken
   */
  public <T> T create(Class<T> type) {
    return create("class", type);
  }

  /** As {@link #create(Class)}, for the class that another attribute names. */
  public <T> T create(String classAttribute, Class<T> type) {
    String className = attribute(classAttribute).orElse("");
    try {
      Class<?> loaded = provider.load(className);
      if (!type.isAssignableFrom(loaded)) {
        throw new ClassCastException(className + " is not a " + type.getSimpleName());
      }
      return loaded.asSubclass(type).getConstructor().newInstance();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      throw failure(e);
    }
  }

  /**
   * The Ecore class that declares its keys, if it has any.
   *
   * @throws InputException naming the plug-in, if it is broken
   */
  public synchronized Optional<EClass> settingsClass() {
    Optional<String> file = attribute("ecore");
    if (settingsClass.isEmpty() && file.isPresent()) {
      try {
        URL url = resource(file.get()).orElseThrow(() -> new IOException("no " + file.get()));
        settingsClass = Optional.of(Metamodel.load(url, attribute("eclass").orElse("")));
      } catch (IOException | RuntimeException e) {
        throw failure(e);
      }
    }
    return settingsClass;
  }

  /** The error that names this plug-in as the source of an exception. */
  public InputException failure(Throwable thrown) {
    Throwable cause = thrown.getCause();
    Throwable shown =
        thrown instanceof ReflectiveOperationException && cause != null ? cause : thrown;
    return new InputException(
        Location.NONE,
        this + " failed (" + shown + "); update or remove the plug-in, or tell its authors",
        thrown);
  }

  private List<String> texts(String childName) {
    return element.children().stream()
        .filter(child -> child.name().equals(childName))
        .map(child -> child.text().strip().replaceAll("\\s+", " "))
        .toList();
  }

  @Override
  public String toString() {
    return "the " + point.noun() + " `" + id() + "` of " + bundle();
  }

  /**
   * An example project from which a user can start.
   *
   * @param id what {@code otolith new} calls it
   * @param name what people call it
   * @param folder where it lies in the bundle
   * @param files the files in that folder, the main specification first
   */
  public record Template(String id, String name, String folder, List<String> files) {}
}
