package org.otolith.core.plugin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Reads contributions from the class path, so that plug-ins can be tested without OSGi. */
final class ClassPathSource {
  private ClassPathSource() {}

  static List<Contribution> read() {
    ClassLoader loader = ClassPathSource.class.getClassLoader();
    Map<String, List<Contribution>> byBundle = new LinkedHashMap<>();
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      DocumentBuilder parser = factory.newDocumentBuilder();
      for (URL file : Collections.list(loader.getResources("plugin.xml"))) {
        byte[] content;
        try (InputStream in = file.openStream()) {
          content = in.readAllBytes();
        }
        if (new String(content, StandardCharsets.UTF_8).contains("org.otolith.core.")) {
          Provider provider = OnClassPath.of(file, loader);
          Node root = parser.parse(new ByteArrayInputStream(content)).getDocumentElement();
          byBundle.putIfAbsent(provider.name(), contributions(copy(root), provider));
        }
      }
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("a plugin.xml on the class path is unreadable", e);
    }
    return byBundle.values().stream().flatMap(List::stream).toList();
  }

  private static List<Contribution> contributions(Element plugin, Provider provider) {
    List<Contribution> found = new ArrayList<>();
    for (Element extension : plugin.children()) {
      for (ExtensionPoint point : ExtensionPoint.values()) {
        if (point.id().equals(extension.attributes().get("point"))) {
          extension
              .children()
              .forEach(child -> found.add(new Contribution(point, child, provider)));
        }
      }
    }
    return found;
  }

  private static Element copy(Node node) {
    Map<String, String> attributes = new HashMap<>();
    NamedNodeMap given = node.getAttributes();
    for (int i = 0; i < given.getLength(); i++) {
      attributes.put(given.item(i).getNodeName(), given.item(i).getNodeValue());
    }
    List<Element> children = new ArrayList<>();
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getNodeType() == Node.ELEMENT_NODE) {
        children.add(copy(child));
      }
    }
    return new Element(node.getNodeName(), attributes, node.getTextContent(), children);
  }

  private record OnClassPath(String name, String version, URL pluginXml, ClassLoader loader)
      implements Provider {
    static OnClassPath of(URL pluginXml, ClassLoader loader) {
      try (InputStream in = new URL(pluginXml, "META-INF/MANIFEST.MF").openStream()) {
        Attributes headers = new Manifest(in).getMainAttributes();
        String name =
            Objects.toString(headers.getValue("Bundle-SymbolicName"), pluginXml.getPath());
        String version = Objects.toString(headers.getValue("Bundle-Version"), "0.0.0");
        return new OnClassPath(name.split(";", -1)[0].strip(), version, pluginXml, loader);
      } catch (IOException noManifest) {
        return new OnClassPath(pluginXml.getPath(), "0.0.0", pluginXml, loader);
      }
    }

    @Override
    public Class<?> load(String className) throws ClassNotFoundException {
      return loader.loadClass(className);
    }

    @Override
    public Optional<URL> resource(String path) {
      try {
        URL url = new URL(pluginXml, path);
        url.openStream().close();
        return Optional.of(url);
      } catch (IOException absent) {
        return Optional.empty();
      }
    }
  }
}
