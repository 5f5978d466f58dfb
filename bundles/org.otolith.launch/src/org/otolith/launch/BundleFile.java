package org.otolith.launch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.osgi.util.ManifestElement;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.VersionRange;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** What a jar's manifest says that the bundle is and needs. */
record BundleFile(Path file, String id, Version version, String name, List<Need> needs) {
  static final String MANIFEST = "META-INF/MANIFEST.MF";

  /** A bundle that another cannot do without. */
  record Need(String id, VersionRange versions) {}

  /** Reads a jar, or throws with the reason why it is no bundle. */
  static BundleFile read(Path file) throws BundleException {
    try (var jar = new ZipFile(file.toFile())) {
      ZipEntry entry = jar.getEntry(MANIFEST);
      if (entry == null) {
        throw new BundleException("it has no " + MANIFEST);
      }
      try (InputStream manifest = jar.getInputStream(entry)) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        ManifestElement.parseBundleManifest(manifest, headers);
        BundleFile bundle = of(file, headers);
        checkExtensions(jar, headers);
        return bundle;
      }
    } catch (IOException e) {
      throw new BundleException("it is not a readable jar file (" + e.getMessage() + ")", e);
    } catch (IllegalArgumentException e) {
      throw new BundleException("its manifest is malformed (" + e.getMessage() + ")", e);
    }
  }

  private static BundleFile of(Path file, Map<String, String> headers) throws BundleException {
    List<ManifestElement> names = clauses(headers, Constants.BUNDLE_SYMBOLICNAME);
    if (names.isEmpty()) {
      throw new BundleException("its manifest has no Bundle-SymbolicName");
    }
    String id = names.get(0).getValue();
    if (!id.matches("[\\w-][\\w.-]*")) {
      throw new BundleException("`" + id + "` is not a valid Bundle-SymbolicName");
    }
    List<Need> needs = new ArrayList<>();
    for (ManifestElement clause : clauses(headers, Constants.REQUIRE_BUNDLE)) {
      if (!"optional".equals(clause.getDirective(Constants.RESOLUTION_DIRECTIVE))) {
        @Nullable String range = clause.getAttribute(Constants.BUNDLE_VERSION_ATTRIBUTE);
        needs.add(new Need(clause.getValue(), new VersionRange(range == null ? "0" : range)));
      }
    }
    Version version = Version.parseVersion(headers.get(Constants.BUNDLE_VERSION));
    return new BundleFile(file, id, version, headers.getOrDefault("Bundle-Name", ""), needs);
  }

  /** Equinox would pass over these faults in silence, and the contributions would be missing. */
  private static void checkExtensions(ZipFile jar, Map<String, String> headers)
      throws BundleException, IOException {
    ZipEntry entry = jar.getEntry("plugin.xml");
    if (entry == null) {
      return;
    }
    ManifestElement name = clauses(headers, Constants.BUNDLE_SYMBOLICNAME).get(0);
    if (!"true".equals(name.getDirective(Constants.SINGLETON_DIRECTIVE))) {
      throw new BundleException("it has a plugin.xml, so its name needs `;singleton:=true`");
    }
    try (InputStream xml = jar.getInputStream(entry)) {
      SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.parse(xml, new DefaultHandler());
    } catch (SAXException | ParserConfigurationException e) {
      String line = e instanceof SAXParseException at ? ", line " + at.getLineNumber() + "," : "";
      throw new BundleException("its plugin.xml" + line + " is malformed: " + e.getMessage(), e);
    }
  }

  private static List<ManifestElement> clauses(Map<String, String> headers, String header)
      throws BundleException {
    ManifestElement[] clauses = ManifestElement.parseHeader(header, headers.get(header));
    return clauses == null ? List.of() : List.of(clauses);
  }

  UserPlugin as(UserPlugin.State state, String reason) {
    return new UserPlugin(id, version.toString(), name, file, state, reason);
  }
}
