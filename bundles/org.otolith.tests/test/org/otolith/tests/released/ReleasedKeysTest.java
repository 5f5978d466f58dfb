package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.plugin.Contribution;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.spec.Metamodel;
import org.otolith.spec.Section;
import org.otolith.spec.Types;
import org.otolith.spec.internal.mapping.Key;

/** A specification that was written for a release still finds its keys, words and ids. */
class ReleasedKeysTest {
  private static final String SAMPLE =
      """
      <ecore:EPackage xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xmlns:ecore="http://www.eclipse.org/emf/2002/Ecore" name="a" nsURI="urn:a" nsPrefix="a">
        <eClassifiers xsi:type="ecore:EClass" name="Stock"
            eSuperTypes="urn:otolith:spec:1#//ProcessModel">
          <eStructuralFeatures xsi:type="ecore:EAttribute" name="curve" eType="#//Curve"/>
          <eStructuralFeatures xsi:type="ecore:EReference" name="catches" upperBound="-1"
              eType="ecore:EClass urn:otolith:spec:1#//DataSource" containment="true"/>
          <eStructuralFeatures xsi:type="ecore:EAttribute" name="plusAge"
              eType="ecore:EDataType http://www.eclipse.org/emf/2002/Ecore#//EDouble">
            <eAnnotations source="urn:otolith:yaml"><details key="minimum" value="1"/></eAnnotations>
          </eStructuralFeatures>
        </eClassifiers>
        <eClassifiers xsi:type="ecore:EEnum" name="Curve">
          <eLiterals name="schaefer"/><eLiterals name="fox" value="2"/>
        </eClassifiers>
      </ecore:EPackage>
      """;

  @TempDir Path folder;

  @Test
  void everyKeyAndWordIsKept() throws IOException {
    Releases.assertKept("keys", keys(Plugins.installed().types()));
  }

  @Test
  void everyContributionAndTemplateKeepsItsId() throws IOException {
    Releases.assertKept("ids", ids(contributions()));
  }

  @Test
  void aLostIdIsFound() {
    List<Contribution> fewer =
        contributions().stream().filter(each -> !each.id().equals("ricker")).toList();
    List<String> breaks = ids(fewer).breaksOf(ids(contributions()));
    assertFound("processModels has lost: ricker", breaks);
    assertFound("templates has lost: cod-productivity", breaks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name="plusAge" | name="oldestAge" | process stock: plus-age is gone
          name="plusAge" | name="plusAge" lowerBound="1" | process stock now requires plus-age
          EDouble | EInt | plus-age has lost: takes number
          value="1" | value="2" | plus-age now requires at least 2
          key="minimum" | key="maximum" | plus-age now requires at most 1
          name="fox" | name="gompertz" | curve has lost: takes the word fox
          name="curve" | name="curve" defaultValueLiteral="fox" | lost: defaults to schaefer
          upperBound="-1" | '' | catches has lost: takes a list
          DataSource | Sampler | process stock: catches: file is gone
          """)
  void eachKindOfBreakIsFound(String before, String after, String found) throws IOException {
    assertFound(found, breaks(before, after));
  }

  @Test
  void aLooserBoundOrANewWordIsNoBreak() throws IOException {
    assertEquals(List.of(), breaks("value=\"1\"", "value=\"0\""));
    assertEquals(List.of(), breaks("value=\"2\"/>", "value=\"2\"/><eLiterals name=\"flat\"/>"));
  }

  private List<String> breaks(String before, String after) throws IOException {
    return sample("new", Releases.changed(SAMPLE, before, after)).breaksOf(sample("old", SAMPLE));
  }

  private Contract sample(String name, String ecore) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, name, ".ecore"), ecore);
    return keys(Types.of(Map.of("stock", Metamodel.load(file.toUri().toURL(), "Stock"))));
  }

  static List<Contribution> contributions() {
    return Stream.of(ExtensionPoint.values())
        .flatMap(point -> Plugins.installed().all(point).stream())
        .filter(each -> each.bundle().startsWith("org.otolith."))
        .toList();
  }

  static Contract ids(List<Contribution> contributions) {
    var contract = new Contract();
    for (Contribution each : contributions) {
      contract.offer(each.point().id(), each.id());
      if (each.isDefault()) {
        contract.offer(each.point().id(), "defaults to " + each.id());
      }
      each.templates().forEach(template -> contract.offer("templates", template.id()));
    }
    return contract;
  }

  /** Keys go by their place in the YAML, since the classes that declare them may be renamed. */
  static Contract keys(Types types) {
    var contract = new Contract();
    Metamodel.core()
        .getEClassifiers()
        .forEach(type -> contract.offer("types for plug-ins' .ecore files", type.getName()));
    var top = (EClass) Metamodel.core().getEClassifier("Specification");
    addKeys(contract, "specification", top, List.of());
    for (Section section : Section.values()) {
      for (String id : types.ids(section)) {
        String place = section.name().toLowerCase(Locale.ROOT) + " " + id;
        addKeys(contract, place, types.eClass(section, id), List.of());
      }
    }
    return contract;
  }

  private static void addKeys(Contract contract, String place, EClass type, List<EClass> within) {
    contract.offer(place);
    if (within.contains(type)) {
      return;
    }
    List<EClass> path = new ArrayList<>(within);
    path.add(type);
    Key.shorthand(type).ifPresent(key -> contract.offer(place, "a lone value is " + key.name()));
    for (Key key : Key.of(type)) {
      if (key.isRequired()) {
        contract.require(place, key.name());
      }
      addKey(contract, place + ": " + key.name(), key, path);
    }
  }

  private static void addKey(Contract contract, String place, Key key, List<EClass> within) {
    if (key.isList()) {
      contract.offer(place, "takes a list");
    }
    key.defaultText().ifPresent(text -> contract.offer(place, "defaults to " + text));
    Map.of("minimum", "at least ", "maximum", "at most ")
        .forEach(
            (name, words) -> {
              String bound = EcoreUtil.getAnnotation(key.feature(), "urn:otolith:yaml", name);
              if (bound != null) {
                contract.require(place, words + bound);
              }
            });
    // A wider kind has the facts of the narrower ones that it accepts.
    switch (key.kind()) {
      case PART -> addKeys(contract, place, key.partClass(), within);
      case MAP -> addKey(contract, place + ": NAME", key.entryKey("value"), within);
      case CHOICE, FLAG ->
          key.choices().keySet().forEach(word -> contract.offer(place, "takes the word " + word));
      case INTEGER -> contract.offer(place, "takes integer");
      case NUMBER -> contract.offer(place, "takes integer", "takes number");
      case RANGE -> contract.offer(place, "takes integer", "takes range");
      default ->
          contract.offer(place, "takes integer", "takes number", "takes range", "takes text");
    }
  }
}
