package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.data.Reading.assertNoted;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.Release;

class DelimitedTextTest {
  private static final String HEAD = "year,station,mass\n";
  private static final String ROWS = "1995,Høvåg,1234.5\n1996,Risør,NA\n1997,Risør,0.25\n";
  private static final String CLEAN = HEAD + ROWS;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year;station;mass\r\n1995;Høvåg;1 234,5\r\n1996;Risør;\r\n1997;Risør;0,25\r\n;;\r\n",
        "year;station;mass\n1995;Høvåg;1.234,5\n1996;Risør;-\n1997;Risør;,25",
        "year\tstation\tmass\r1995\tHøvåg\t1,234.5\r1996\tRisør\t\r1997\tRisør\t2.5E-01\r",
        "  year  station\tmass\n1995 Høvåg 1234,5\n1996   Risør NA # lost\n1997 Risør 0,25 \n",
        "year, station, mass\n1995.0, Høvåg , \"1,234.5\"\n1996.0, Risør, n/a\n1997.0, Risør, .25\n",
        "\"\",\"year\",\"station\",\"mass\"\n\"1\",1995,\"Høvåg\",1234.5\n\"5\",1996,\"Risør\",NA\n"
            + "\"7\",1997,\"Risør\",0.25\n",
        "\"year\" \"station\" \"mass\"\n\"1\" 1995 \"Høvåg\" 1234.5\n\"2\" 1996 \"Risør\" NA\n"
            + "\"3\" 1997 \"Risør\" 0.25\n",
        ",year,station,mass\n0,1995,Høvåg,1234.5\n1,1996,Risør,\n2,1997,Risør,0.25\n",
        HEAD + "1995-01-01,Høvåg,1234.5\n30.06.1996,Risør,NaN\n12/31/1997 00:00,Risør,0.25\n",
        HEAD
            + "1995,Høvåg,1234.5\n\n# checked, 2020\n1996,Risør,#N/A\n,,\n1997*,Risør,0.25\n*preliminary\n",
        "Table 3. Seine hauls, 1995 to 1997\n\n" + CLEAN + "Total,,1234.75\n\nSource: IMR, 2020\n",
        "Exported by,Ann\nRows,3\n\n" + CLEAN,
        "Seine hauls,,\n,,\n" + CLEAN + "Mean 1995-1997,,617\nAll hauls were made in autumn,,\n",
        "Where and when,,Catch\n" + CLEAN,
        HEAD + ",,(kg)\n" + ROWS,
        HEAD + "1995,Høvåg,1234.5\n" + HEAD + "1996,Risør,NA\n1997,Risør,0.25\n",
        "sep=|\nyear|station|mass|\n1995|Høvåg|1234.5|\n1996|Risør||\n1997|Risør|0.25|\n",
        "```csv\n" + CLEAN + "```\n"
      })
  void readsAnOrdinaryFileAsTheCleanOne(String text) {
    assertEquals(CLEAN, csv(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void keepsLettersInEveryEncoding(String name) {
    Charset charset = Charset.forName(name);
    if (!name.contains("32")) {
      assertEquals(CLEAN, csv(table(CLEAN.getBytes(charset), ReadOptions.DEFAULT)));
    }
    if (name.startsWith("UTF")) {
      String marked = (char) 0xFEFF + Normalizer.normalize(CLEAN, Normalizer.Form.NFD);
      assertEquals(CLEAN, csv(table(marked.getBytes(charset), ReadOptions.DEFAULT)));
    }
  }

  @Test
  void asksForAnEncodingThatItCannotTell() {
    String russian = "year,station\n1995,Мурманск\n";
    byte[] bytes = russian.getBytes(Charset.forName("windows-1251"));
    assertRefused(() -> table(bytes, ReadOptions.DEFAULT), "f:2", "'encoding'");
    assertEquals(russian, csv(table(bytes, ReadOptions.DEFAULT.withEncoding("windows-1251"))));
    assertRefused(
        () -> table(CLEAN.getBytes(Charset.forName("MacRoman")), ReadOptions.DEFAULT), "MacRoman");
    assertRefused(
        () ->
            table(
                CLEAN.getBytes(StandardCharsets.ISO_8859_1),
                ReadOptions.DEFAULT.withEncoding("UTF-8")),
        "f:2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year;n\n1995;1,234\n1996;567\n",
        "year\tn\n1995\t1,234\n1996\t2,345\n",
        "year,n\n1995,\"1,234\"\n1996,0.8\n1997,1.5\n",
        "year;n\n1995;1.234\n1996;567\n",
        "year;n\n1995;1.234\n1996;0,8\n"
      })
  void asksWhetherAMarkIsDecimal(String text) {
    Table table = table(text);
    assertEquals(1995, table.column("year").integer(0));
    assertRefused(() -> table.column("n").number(1), "f:2", "ambiguous", "decimal: comma");
    assertRefused(() -> csv(table), "ambiguous");
    boolean comma = text.contains("1,234");
    assertEquals(comma ? 1.234 : 1234, first(text, ReadOptions.DEFAULT.withDecimal("comma")));
    assertEquals(comma ? 1234 : 1.234, first(text, ReadOptions.DEFAULT.withDecimal("point")));
  }

  @Test
  void settlesAMarkByTheOtherNumbers() {
    assertEquals(8.456, first("lat;n\n58,123;8,456\n", ReadOptions.DEFAULT));
    assertEquals(1.234, first("year;n\n1995;1,234\n1996;0,5\n", ReadOptions.DEFAULT));
    assertEquals(1.234, first("n;x\n1,234;0,5\n2,345;1\n", ReadOptions.DEFAULT));
    assertEquals(1.234, first("year;n\n1995;1,234\n1996;5678\n", ReadOptions.DEFAULT));
    assertEquals(1234, first("year\tn\n1995\t1,234\n1996\t1,234,567\n", ReadOptions.DEFAULT));
    assertEquals(1234, first("year;n\n1.995;1.234\n1.996;567\n", ReadOptions.DEFAULT));
    assertEquals(1.234, first("year,n\n1995,1.234\n1996,567\n", ReadOptions.DEFAULT));
  }

  private static double first(String text, ReadOptions options) {
    return table(text, options).column("n").number(0);
  }

  @Test
  void takesCodesAsMissingOnlyWhenTold() {
    String text = "year,n\n1995,-9\n1996,-9.0\n1997,3\n";
    assertEquals(-9, first(text, ReadOptions.DEFAULT));
    assertNoted(table(text), "missing: [-9]");
    assertEquals(
        "year,n\n1995,NA\n1996,NA\n1997,3\n",
        csv(table(text, ReadOptions.DEFAULT.withMissing(List.of("-9")))));
  }

  @Test
  void refusesWhatItWouldHaveToGuess() {
    assertRefused(() -> table("year,n\n1995,1,5\n1996,2,5\n"), "f:2", "decimal commas");
    assertRefused(() -> table("year age n\n1995 3 1.5\n1996 2.5\n1997 3 1\n"), "f:3", "write NA");
    assertRefused(() -> table("1995,3,1.5\n1996,3,2.5\n"), "column names");
    assertRefused(() -> table(HEAD + "1995,\"Høvåg,1\n1996,Risør,2\n"), "f:2", "quotation mark");
    assertRefused(() -> table("id,n\n1,1,5\n2,2,5\n"), "f:2", "decimal commas");
    assertRefused(() -> table(HEAD), "no rows");
    assertRefused(() -> table(""), "empty");
    assertRefused(() -> table("year,n,n\n1995,1,2\n").column("n"), "both answer");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ca. 5", "5f", "0x10", "Inf", "1e999", "#DIV/0!", "<5", "5%", "12 3", "½"})
  void neverMakesANumberOfSomethingElse(String cell) {
    Table table = table("year,n\n1995," + cell + "\n1996,2\n1997,3\n");
    assertEquals(3, table.size());
    assertRefused(() -> table.column("n").number(0), "f:2", "is not a number");
  }

  @Test
  void keepsLabelsAsTheyAre() {
    String text = "station,population,n\n007,\"Nan, east\",1\n010,None,2\n011,'=SUM(A1),3\n";
    assertEquals(text, csv(text));
    assertEquals("=SUM(A1)", table(text).row(2).text("population"));
    assertEquals(List.of("1.10", "1.1"), table("id,n\n1.10,1\n1.1,2\n").column("id").distinct());
    assertEquals("station,population\nA,B\nC,D\n", csv("Stations\nstation,population\nA,B\nC,D\n"));
    assertEquals("stock,n\nTotal,1\nA,2\nTotal,3\n", csv("stock,n\nTotal,1\nA,2\nTotal,3\n"));
    assertNoted(table("station,n\nA,1\n#12,2\nB,3\n"), "f:3: warning");
  }

  @Test
  void leavesNoRowOfDataOut() {
    for (String text :
        List.of(
            "t,g,m\n1,2,3\n2,3,4\n",
            "year,n\n1990,3\n1991,4\nl992,NA\n",
            "year,n,flag\n1990,3,1\n1991,4,total loss\n1992,5,2\n")) {
      assertEquals(text, csv(text));
    }
    assertEquals(
        "year,t\n1990,2\n1991,3\n", csv("Catch in tonnes, by year\nyear,t\n1990,2\n1991,3\n"));
    assertEquals("year,mass\n1990,2\n1991,3\n", csv("year,mass\nyear,kg\n1990,2\n1991,3\n"));
  }

  @Test
  void readsSingleColumnsAndCommentedNames() {
    assertEquals("flow\n1120\n1160\n", csv("flow\n1120\n1160\n"));
    assertEquals(
        "year,flow\n1871,1120\n1872,1160\n", csv("# Nile\n# year flow\n1871 1120\n1872 1160\n"));
  }

  @Test
  void findsColumnsByForgivingNames() {
    Table table = table("Year class,Mass (kg),d,D\n1995,2,3,4\n");
    assertEquals(1995, table.row(0).integer("year_class"));
    assertEquals(2, table.row(0).number("mass"));
    assertEquals(4, table.row(0).number("D"));
    assertRefused(() -> table.column("yearclas"), "f:1", "did you mean 'Year class'");
  }

  @Test
  void rowsKeepTheirLinesThroughFilters() {
    Table table = table("title\n\n" + HEAD + "1994,\"two\nlines\",1\n" + ROWS);
    assertEquals("f:8", table.filter(row -> row.integer("year") == 1997).location(0).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-99.99", "-9.99", "-99.90", "-9999.9", "-99999", "999", "99.99", "-888", "-32768", "1e+20"
      })
  void warnsOfAnyCodeFarFromTheOtherValues(String code) {
    String text =
        "year,nao\n2001,0.5\n2002,-1.2\n2003," + code + "\n2004,1.3\n2005,-1\n2006,0.1\n2007,2\n";
    assertNoted(table(text), "f:4: warning: in column 'nao', " + code + " is read as a number");
    assertEquals(List.of(), table(text, ReadOptions.DEFAULT.withMissing(List.of(code))).notes());
  }

  @Test
  void takesNinesAmongTheirLikeForValues() {
    assertEquals(
        List.of(),
        table(
                "year,n,t\n2001,999,-9.9\n2002,420,-7\n2003,99,3\n2004,1300,-1\n2005,50,0\n2006,7,2\n2007,8,1\n")
            .notes());
  }

  @Test
  void asksWhetherPointsAmongWholeNumbersPartThousands() {
    String text = "year\tn\tm\n2005\t1.342\t2.100\n2006\t718\t3.200\n";
    assertRefused(() -> table(text).column("n").number(0), "ambiguous");
    assertRefused(() -> table(text).column("m").number(0), "ambiguous");
    assertEquals(1342, first(text, ReadOptions.DEFAULT.withDecimal("comma")));
    assertEquals(1.342, first(text, ReadOptions.DEFAULT.withRules(Release.V1_0)));
    assertNoted(
        table(text.replace('\t', ',')), "warning: in column 'n', 1.342 is read as a decimal");
    assertEquals(1.342, first(text.replace("3.200", "3.2"), ReadOptions.DEFAULT));
    assertEquals(
        1.342, first("year\tn\tfish\n2005\t1.342\t718\n2006\t2.000\t950\n", ReadOptions.DEFAULT));
  }

  @Test
  void keepsCodesThatSpellNumbers() {
    for (String text :
        List.of("station,n\n37E5,1\n38E5,2\n36F1,3\n", "station,n\n37E5,1\n38E0,2\n")) {
      assertEquals(text, csv(text));
      assertEquals(List.of(), table(text).notes());
    }
    assertEquals(12000, first("year,n\n1995,12E3\n1996,500\n", ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", " ", ",", ";"})
  void leavesOutTheRowNamesOfASubset(String delimiter) {
    assertEquals(
        "year,n\n1990,52\n1991,49\n",
        csv("year|n\n41|1990|52\n17|1991|49\n".replace("|", delimiter)));
    assertRefused(
        () -> table("year|n\n1990|52|3\n1991|49|4\n".replace("|", delimiter)), "3 fields");
  }

  @Test
  void warnsOfATablePastedTwice() {
    String head = "year,station,n\n";
    List<String> rows =
        IntStream.range(0, 12).mapToObj(i -> 2000 + i + ",A," + i % 5 + "\n").toList();
    String once = String.join("", rows);
    assertEquals(List.of(), table(head + once + rows.get(3) + rows.get(4)).notes());
    assertNoted(
        table(head + once + once),
        "f:14: warning: the 12 rows from here on repeat those from line 2");
    assertNoted(table(head + once + head + once + "2020,A,1\n"), "f:15: warning: the 12 rows");
    assertNoted(
        table(head + rows.stream().map(row -> row + row).collect(Collectors.joining())),
        "every row stands twice");
    assertEquals(List.of(), table(head + (once + once).replaceAll(",\\d\n", ",0\n")).notes());
  }

  @Test
  void findsTheUnitOfAColumn() {
    for (String names :
        List.of("year,Mass (g)\n", "year,mass_g\n", "year,Mass..g.\n", "year,mass\n,(g)\n")) {
      Table table = table(names + "1995,2\n1996,3\n");
      assertEquals("g", table.rename(Map.of("m", table.columnNames().get(1))).column("m").unit());
    }
    assertEquals("g", table("year,1 (g),2 (g)\n1995,2,3\n").toLong("mass").column("mass").unit());
  }

  @Test
  void doubtsALongCodeInAShortTable() {
    String text = "year,flow\n2001,12.5\n2002,%s\n2003,11.1\n2004,%s\n";
    for (String code : List.of("999", "9999", "99999")) {
      assertNoted(table(text.formatted(code, 13)), "missing: [" + code + "]");
    }
    assertEquals(List.of(), table(text.formatted(9999, 4000)).notes());
    assertEquals(List.of(), table("year,n\n2001,1\n2002,99\n2003,2\n").notes());
  }

  @Test
  void findsAColumnBeforeItsUnit() {
    for (String heading :
        List.of("mass..%s.", "Mass in %s", "mass.in.%s", "mass..in.%s.", "mass_%s")) {
      for (String unit : List.of("g", "kg")) {
        String text = "year," + heading.formatted(unit) + "\n1995,2\n";
        assertEquals(unit, table(text).column("mass").unit());
        assertFalse(table(text, ReadOptions.DEFAULT.withRules(Release.V1_0)).has("mass"));
      }
    }
  }

  @Test
  void aHeadingWithAUnitDisplacesNoOtherColumn() {
    assertEquals(3, table("year,mass..g.,mass\n1995,2,3\n").column("mass").number(0));
    assertFalse(table("year,mass_g,mass_kg\n1995,2,3\n").has("mass"));
    assertFalse(table("year,stock_t\n1995,2\n").has("stock"));
    for (String text :
        List.of("year,1,2,catch_kg\n1995,2,3,9\n", "year,value,catch_kg\n1995,2,9\n")) {
      assertEquals(2, table(text).toLong("catch").column("catch").number(0));
    }
  }
}
