package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.data.Reading.assertNoted;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        "year,WR 3,WR 4,WR 5\n" + ROWS,
        "year,3wr,4wr,5+wr\n" + ROWS,
        "year,N3,N4,N5\n" + ROWS,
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
    assertRefused(() -> table("year,1,age S,6\n1995,1,2,3\n").toLong("n"), "'age S'");
    assertRefused(() -> table("year,3,4,>5\n1995,1,2,3\n").toLong("n"), "'>5'", "5+", "6+");
    assertRefused(() -> table("year,age3,3+\n1995,1,2\n").toLong("n"), "both stand for age 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5+",
        "+5",
        "≥5",
        ">=5",
        ">4",
        "5 and older",
        "age 5 & over",
        "5 og eldre",
        "5plus",
        "5+ gp",
        "5⁺",
        "X5.",
        "X.5",
        "plusgroup",
        "older",
        "5 (+)"
      })
  void keepsThePlusGroupInHeadingsAndInCells(String label) {
    Column wide = table("year,3,4," + label + "\n" + ROWS).toLong("n").column("age");
    assertEquals(6, wide.size());
    assertEquals(Optional.of(AgeGroup.from(5)), wide.ageGroup(5));
    assertEquals(Optional.empty(), wide.ageGroup(4));
    if (!label.equals("older")) {
      Table cells = table("year,age,n\n1995,3,30\n1995,4,20\n1995," + label + ",7\n");
      Column ages = cells.filter(row -> row.index() > 0).column("age");
      assertEquals(5, ages.integer(1));
      assertEquals(Optional.of(AgeGroup.from(5)), ages.ageGroup(1));
    }
  }

  @Test
  void readsAPlusGroupInAColumnThatIsOnlyLaterCalledAge() {
    Column ages =
        table("year,rings,n\n1995,6,1\n1995,7,2\n1995,8+,3\n")
            .rename(Map.of("age", "rings"))
            .column("age");
    assertEquals(8, ages.integer(2));
    assertEquals(Optional.of(AgeGroup.from(8)), ages.ageGroup(2));
  }

  @Test
  void readsRangesAndTheYoungestAge() {
    assertEquals(
        "year,age,n\n1995,0,30\n1995,1,20\n1995,2-4,7\n",
        csv(table("year,<1,1,2-4\n1995,30,20,7\n").toLong("n")));
  }

  @Test
  void takesNoMeanOrSampleSizeForAnAge() {
    Table mean = table("year,3,4,5,3-5,N3\n1995,3,4,5,4,100\n").toLong("n");
    assertEquals(List.of("3", "4", "5"), mean.column("age").distinct());
    assertFalse(mean.notes().toString().contains("warning"));
  }

  @Test
  void warnsOfAnEdgeThatItCannotRead() {
    assertNoted(
        table("year,3,4,5 y mayores\n" + ROWS).toLong("n"), "warning: column '5 y mayores'");
    assertNoted(
        table("age,1995,1996,1997 prel.\n1,3,4,5\n2,6,7,8\n").toLong("n"),
        "warning: column '1997 prel.'");
  }
}
