package org.otolith.tests.studies;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.fit.FitRequest;
import org.otolith.testkit.DataChange;
import org.otolith.testkit.TestKit;

/** Units, years, the order of rows and the names of labels change results only as they must. */
class InvarianceTest {
  private static final List<String> LINEAR =
      List.of("autoregressive", "two-indices", "ricker", "early-life");
  private static final List<String> OTHERS = List.of("catch-at-age", "juvenile-cohorts");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "autoregressive, kalman",
    "two-indices, nuts",
    "ricker, kalman",
    "early-life, kalman",
    "catch-at-age, laplace",
    "juvenile-cohorts, laplace"
  })
  void ofAFit(String name, String sampler) {
    InvarianceCase project = InvarianceCase.of(name, folder.resolve("project"), 1);
    TestKit.checkInvariance(request(project, sampler), changes(project));
  }

  @Test
  void ofTheStudies() {
    ofEveryStudy("two-indices", "kalman");
  }

  static Stream<Arguments> everyModelAndSampler() {
    return Stream.concat(LINEAR.stream(), OTHERS.stream())
        .flatMap(
            name ->
                Stream.of("kalman", "laplace", "nuts")
                    .filter(sampler -> LINEAR.contains(name) || !"kalman".equals(sampler))
                    .map(sampler -> Arguments.of(name, sampler)));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("everyModelAndSampler")
  void ofEveryStudy(String name, String sampler) {
    InvarianceCase project = InvarianceCase.of(name, folder.resolve("project"), 2);
    TestKit.checkStudyInvariance(request(project, sampler), project.variation(), changes(project));
  }

  @Test
  void aPriorInFixedUnitsIsFound() {
    InvarianceCase project = InvarianceCase.of("two-indices", folder.resolve("project"), 1);
    FitRequest request = request(project, "nuts").withOverride("priors.log_q=normal(0, 10)");
    String faults =
        assertThrows(
                AssertionError.class, () -> TestKit.checkInvariance(request, changes(project)[0]))
            .toString();
    assertTrue(faults.contains("the prior median of log_q is 0, and should be -13.8"), faults);
  }

  @Test
  void aResultThatMovesUnannouncedIsFound() {
    InvarianceCase project = InvarianceCase.of("two-indices", folder.resolve("project"), 1);
    DataChange change = DataChange.rescaled(1.1, "trawl").multiplying("q");
    String faults =
        assertThrows(
                AssertionError.class,
                () -> TestKit.checkInvariance(request(project, "kalman"), change))
            .toString();
    assertTrue(faults.contains("the estimate of log_q"), faults);
  }

  private FitRequest request(InvarianceCase project, String sampler) {
    FitRequest request =
        FitRequest.of(project.project().specification(), folder.resolve("runs"))
            .withSampler(sampler);
    // Left to itself, it would hand the linear models to the filter.
    return "laplace".equals(sampler) ? request.withOverride("sampler.use-filter=false") : request;
  }

  private static DataChange[] changes(InvarianceCase project) {
    return project.changes().toArray(DataChange[]::new);
  }
}
