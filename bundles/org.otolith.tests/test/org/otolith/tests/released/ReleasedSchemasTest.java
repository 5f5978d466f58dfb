package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.tests.architecture.Bundle;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A {@code plugin.xml} that was written for a release still fits the extension points. */
class ReleasedSchemasTest {
  @Test
  void everyExtensionPointKeepsItsSchema() throws Exception {
    Releases.assertKept("extension-points", contract(Bundle.all(), text -> text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <extension-point id="species" | <extension-point id="taxa" | core.species <species> is gone
          attribute name="ecore" | attribute name="model" | <sampler> has lost: attribute ecore
          use="optional" | use="required" | <sampler> now requires the attribute default
          type="boolean" | type="integer" | has lost: attribute default: boolean
          ref="citation" | ref="source" | <sampler> has lost: element citation
          ref="citation" minOccurs="0" | ref="citation" | now requires the element citation
          maxOccurs="unbounded" | '' | <extension> has lost: element sampler, many times
          sampler.SamplerPlugin | sampler.Estimator | has lost: attribute class implements
          """)
  void eachKindOfBreakIsFound(String before, String after, String found) throws Exception {
    assertFound(found, breaks(before, after));
  }

  @Test
  void aNewOptionalAttributeIsNoBreak() throws Exception {
    String end = "</complexType>";
    assertEquals(List.of(), breaks(end, "<attribute name=\"icon\" type=\"string\"/>" + end));
  }

  private static List<String> breaks(String before, String after) throws Exception {
    List<Bundle> bundles = Bundle.all();
    return contract(bundles, text -> text.replace(before, after))
        .breaksOf(contract(bundles, text -> text));
  }

  static Contract contract(List<Bundle> bundles, UnaryOperator<String> edit) throws Exception {
    var contract = new Contract();
    for (Bundle bundle : bundles) {
      Path declarations = bundle.folder().resolve("plugin.xml");
      if (!Files.exists(declarations)) {
        continue;
      }
      for (Element point : below(parse(declarations, edit), "extension-point")) {
        Element schema = parse(bundle.folder().resolve(point.getAttribute("schema")), edit);
        for (Element element : below(schema, "element")) {
          if (element.hasAttribute("name")) {
            String id = bundle.id() + "." + point.getAttribute("id");
            add(contract, id + " <" + element.getAttribute("name") + ">", element);
          }
        }
      }
    }
    return contract;
  }

  private static void add(Contract contract, String part, Element element) {
    contract.offer(part);
    for (Element attribute : below(element, "attribute")) {
      String name = "attribute " + attribute.getAttribute("name");
      contract.offer(part, name + ": " + attribute.getAttribute("type"));
      if (attribute.getAttribute("use").equals("required")) {
        contract.require(part, "the " + name);
      }
      for (Element meaning : below(attribute, "meta.attribute")) {
        if (meaning.hasAttribute("basedOn")) {
          contract.offer(part, name + " implements " + meaning.getAttribute("basedOn"));
        }
      }
      below(attribute, "enumeration")
          .forEach(word -> contract.offer(part, name + " may be " + word.getAttribute("value")));
    }
    for (Element child : below(element, "element")) {
      String name = "element " + child.getAttribute("ref");
      Element group = (Element) child.getParentNode();
      contract.offer(part, name);
      if (says(child, group, "maxOccurs", "unbounded")) {
        contract.offer(part, name + ", many times");
      }
      if (!says(child, group, "minOccurs", "0") && !group.getTagName().equals("choice")) {
        contract.require(part, "the " + name);
      }
    }
  }

  private static boolean says(Element child, Element group, String attribute, String value) {
    return child.getAttribute(attribute).equals(value)
        || group.getAttribute(attribute).equals(value);
  }

  private static List<Element> below(Element parent, String tag) {
    NodeList found = parent.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  private static Element parse(Path file, UnaryOperator<String> edit) throws Exception {
    var text = new InputSource(new StringReader(edit.apply(Files.readString(file))));
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(text)
        .getDocumentElement();
  }
}
