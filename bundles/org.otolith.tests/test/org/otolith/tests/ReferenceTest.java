package org.otolith.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceTest {
  private static final String HEADER = "variable,mean,sd,q5,q95,mcse_mean,ess_bulk\n";
  @TempDir Path folder;

  @Test
  void monteCarloErrorIsForgiven() throws IOException {
    assertEquals(List.of(), faults("\"a[1,2]\",0.15,1,-1.6,1.7,0.03,1000"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "b,0,1,-1.6,1.6,0.03,1000 | missing",
        "\"a[1,2]\",0,1,-1.6,1.6,0.1,99 | bulk ESS",
        "\"a[1,2]\",0.2,1,-1.6,1.6,0.03,1000 | mean",
        "\"a[1,2]\",NA,1,-1.6,1.6,0.03,1000 | mean",
        "\"a[1,2]\",0,1,-2,2,0.03,1000 | interval"
      })
  void eachKindOfDisagreementIsFound(String row, String reason) throws IOException {
    assertTrue(faults(row).get(0).contains(reason));
  }

  private List<String> faults(String row) throws IOException {
    String reference = HEADER + "\"a[1,2]\",0,1,-1.6,1.6,0.01,10000";
    return Reference.faults(
        Files.writeString(folder.resolve("summary.csv"), HEADER + row),
        Files.writeString(folder.resolve("reference.csv"), reference));
  }
}
