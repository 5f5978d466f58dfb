package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.data.Reading.assertNoted;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LowestoftTest {
  static final String HEAD = "Catch numbers\n1 2\n1995 1996\n3 4\n";
  static final String SURVEYS =
      "Surveys\n102\nQ1 trawl\t\t\n1995 1996\n1 1 0.1 0.2\n3 4\n2 10 -1\n4 0 8.5\n\n"
          + "Biomass\n1996 1996\n1 1 0.5 0.5\n-1 -1\n1 77\n";

  private static String values(String... four) {
    return "year,age,value\n1995,3,%s\n1995,4,%s\n1996,3,%s\n1996,4,%s\n"
        .formatted((Object[]) four);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEAD + "1\n10 0.5\n30 40\n",
        HEAD + "1\n10\n0.5\n30\n40\n",
        HEAD + "1\n10 0,5\n30 40\n",
        HEAD + "1\n# revised\n1.0D+01 .5 # 1995\n\n30 40\nEnd of file\n",
        "\r\n1\t2\t\r\n1995\t1996\tyears\r\n3\t4\t\r\n1\t\t\r\n10\t0.5\t\r\n30\t40\t\r\n",
        "Catch,,\n1,2,\n1995,1996,\n3,4,\n1,,\n10,0.5,\n30,40,\n,,\n",
        "Catch;\n1;2\n1995;1996\n3;4\n1;\n10;0,5\n30;40\n"
      })
  void readsARowForEachYear(String text) {
    assertEquals(values("10", "0.5", "30", "40"), csv(text));
  }

  @Test
  void readsTheOtherFormatCodes() {
    assertEquals(values("1", "2", "1", "2"), csv(HEAD + "2\n1 2\n"));
    assertEquals(values("7", "7", "7", "7"), csv(HEAD + "3\n7\n"));
    assertEquals(values("1", "1", "2", "2"), csv(HEAD + "5\n1\n2\n"));
    assertEquals("year,value\n1995,1\n1996,2\n", csv(HEAD.replace("1 2", "1 1") + "5\n1\n2\n"));
  }

  @Test
  void readsFleetsWithEffortAndTiming() {
    assertEquals(
        """
        fleet,year,age,index,effort,t_start,t_end
        Q1 trawl,1995,3,10,2,0.1,0.2
        Q1 trawl,1995,4,NA,2,0.1,0.2
        Q1 trawl,1996,3,0,4,0.1,0.2
        Q1 trawl,1996,4,8.5,4,0.1,0.2
        Biomass,1996,NA,77,1,0.5,0.5
        """,
        csv(SURVEYS));
    assertNoted(table(SURVEYS.replace("102", "103")), "promises 3");
  }

  @Test
  void saysWhereTheRowsAndTheHeadDisagree() {
    assertRefused(() -> table(HEAD + "1\n10\n30 40\n"), "f:6", "expected 2 numbers");
    assertRefused(() -> table(HEAD + "1\n10 20\n"), "f:6", "1996");
    assertRefused(() -> table(HEAD + "4\n10 20\n"), "f:5", "format code 4");
    assertRefused(() -> table(HEAD + "1\n10 2O\n30 40\n"), "f:6", "'2O' is not a number");
    assertRefused(() -> table(HEAD.replace("1996", "19960") + "3\n1\n"), "f:3", "19960");
    assertRefused(() -> table(SURVEYS.replace("1995 1996", "1995 1995")), "f:8", "more rows");
    assertNoted(table(HEAD + "1\n1 2\n3 4\n5 6\n"), "f:8: warning");
    assertNoted(table(HEAD + "1\n1 2 9\n3 4 9\n"), "f:6: warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Key run, thousands of fish", "2019 assessment", "", "# codes"})
  void takesAnySecondLine(String line) {
    assertEquals(
        "year,age,value\n2005,1,10\n2005,2,20\n",
        csv("Catch\n" + line + "\n2005 2005\n1 2\n1\n10 20\n"));
    assertEquals(
        "fleet,year,age,index,effort,t_start,t_end\nIBTS,2005,1,10,1,NA,NA\n",
        csv("Tuning\n" + line + "\nIBTS\n2005 2005\n1 1 -1 -1\n1 1\n1 10\n"));
  }
}
