package org.otolith.spec;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.otolith.spec.internal.mapping.Schema;

/** A specification and the plug-in types that it names. */
final class Sample {
  static final String TEXT =
      """
      # A comment that must survive.
      otolith: 1
      title: Høvåg 🐟 haddock   # and this one
      species: haddock.yaml
      process:
        type: cohorts
        recruitment: beverton-holt
        biology: {file: biology.csv, missing: -9}
        typical: {0: 16.5, 1-3: 14, 4+: 12}
      covariates:
        - {name: cod, data: covariates.csv, affects: natural-mortality, ages: 0-3}
        # between items
        - name: temperature
          data: covariates.csv
          affects: recruitment
      observations:
        - {type: lognormal, name: survey, data: survey.csv}
      priors:
        m[0]: lognormal(log(2.0), 0.3)
        m_adult: 0.2
      """;

  static final Types TYPES = types();
  static final SpecificationReader READER = new SpecificationReader(TYPES);
  static final Schema SCHEMA = new Schema(read(TEXT).settings().eClass(), TYPES);

  private Sample() {}

  static SpecificationFile read(String text, String... overrides) {
    return READER.parse("model.yaml", text, List.of(overrides));
  }

  static List<String> problems(String text, String... overrides) {
    return read(text, overrides).problems().stream()
        .map(each -> each.location().line() + ": " + each.message())
        .toList();
  }

  private static Types types() {
    Types fixed =
        Types.of(
            Map.of(
                "cohorts", load("Cohorts"),
                "walker", load("Walker"),
                "exact", Section.SAMPLER.baseClass(),
                "lognormal", Section.OBSERVATION.baseClass(),
                "normal", Section.OBSERVATION.baseClass()));
    return new Types() {
      @Override
      public List<String> ids(Section section) {
        return fixed.ids(section);
      }

      @Override
      public EClass eClass(Section section, String id) {
        return fixed.eClass(section, id);
      }

      @Override
      public Optional<String> defaultId(Section section) {
        return Optional.of("walker").filter(id -> section == Section.SAMPLER);
      }
    };
  }

  private static EClass load(String name) {
    try {
      return Metamodel.load(Sample.class.getResource("sample.ecore"), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
