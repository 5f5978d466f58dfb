package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WideTableTest {
  private static final String ROWS = "1995,30,20,7\n1996,41,NA,9\n";
  private static final String LONG =
      "year,age,n\n1995,3,30\n1995,4,20\n1995,5,7\n1996,3,41\n1996,4,NA\n1996,5,9\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year,3,4,5\n" + ROWS,
        "year,3,4,5+\n" + ROWS,
        "year,age3,Age 4,plusgroup\n" + ROWS,
        "year,X3,X4,X5.\n" + ROWS,
        "Year/Age,3,4,+gp\n" + ROWS,
        ",3,4,5\n" + ROWS,
        "3 4 5\n1995 30 20 7\n1996 41 NA 9\n",
        "Catch at age, thousands\nyear,3,4,5\n" + ROWS,
        "year,Age,,\n,3,4,5\n" + ROWS,
        "year,3,4,5+,TOTAL\n1995,30,20,7,57\n1996,41,-,9,50\nSum,71,20,16,107\n1) revised\n",
        "year,age,value\n1995,3,30\n1995,4,20\n1995,5+,7\n1995,Total,57\n1996,3,41\n1996,4,\n1996,plusgroup,9\n"
      })
  void givesTheLongTable(String text) {
    assertEquals(LONG, csv(table(text).toLong("n")));
  }

  @Test
  void turnsColumnsOfYearsToo() {
    assertEquals(
        "age,year,n\n1,1995,30\n1,1996,41\n2,1995,20\n2,1996,9\n",
        csv(table(",1995,1996\n1,30,41\n2,20,9\n").toLong("n")));
  }

  @Test
  void turnsNamedColumnsWhenTold() {
    assertEquals(
        "year,stock,value\n1995,NS,3\n1995,IS,4\n",
        csv(table("year,NS,IS\n1995,3,4\n", ReadOptions.DEFAULT.withWide("stock"))));
  }

  @Test
  void leavesOtherTablesAlone() {
    assertFalse(table("year,age,x1,x2\n1995,3,1,2\n").isWide());
    assertEquals("station,0,1\nA,1,2\nB,5,0\n", csv("station,0,1\nA,1,2\nB,5,0\n"));
  }

  @Test
  void refusesColumnsThatAreNotOneForEachAge() {
    assertRefused(() -> table("year,1,2-5,6\n1995,1,2,3\n").toLong("n"), "'2-5'");
    assertRefused(() -> table("year,age3,3+\n1995,1,2\n").toLong("n"), "both stand for age 3");
  }
}
