package org.otolith.launch.boot;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Has Equinox take the classes of the jars in a folder from the class path (OSGi Connect), because
 * the JVM archives classes fully only for its own loaders. Other bundles keep loaders of their own.
 */
@NonNullByDefault({})
record ClassPathBundles(Path folder) implements ModuleConnector {
  static final String SCHEME = "classpath:";

  /** Where the framework should install one of the installation's jars from. */
  String location(Path jar) {
    String name = jar.getFileName().toString();
    return folder.resolve(name).toFile().exists() ? SCHEME + name : "reference:file:" + jar;
  }

  @Override
  public void initialize(File storage, Map<String, String> configuration) {}

  @Override
  public Optional<ConnectModule> connect(String location) {
    return location.startsWith(SCHEME)
        ? Optional.of(new Jar(folder.resolve(location.substring(SCHEME.length())).toFile()))
        : Optional.empty();
  }

  @Override
  public Optional<BundleActivator> newBundleActivator() {
    return Optional.empty();
  }

  private static final class Jar implements ConnectModule, ConnectContent {
    private final File file;
    private volatile ZipFile zip;

    Jar(File file) {
      this.file = file;
    }

    @Override
    public ConnectContent getContent() {
      return this;
    }

    @Override
    public Optional<Map<String, String>> getHeaders() {
      return Optional.empty();
    }

    @Override
    public Iterable<String> getEntries() {
      return zip.stream().map(ZipEntry::getName).toList();
    }

    @Override
    public Optional<ConnectEntry> getEntry(String path) {
      ZipEntry entry = zip.getEntry(path);
      return entry == null ? Optional.empty() : Optional.of(new Entry(zip, entry));
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
      return Optional.of(ClassLoader.getSystemClassLoader());
    }

    @Override
    public void open() throws IOException {
      zip = new ZipFile(file);
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }

  private record Entry(ZipFile zip, ZipEntry entry) implements ConnectContent.ConnectEntry {
    @Override
    public String getName() {
      return entry.getName();
    }

    @Override
    public long getContentLength() {
      return entry.getSize();
    }

    @Override
    public long getLastModified() {
      return 0;
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return zip.getInputStream(entry);
    }
  }
}
