package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.data.Reading.assertNoted;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.Release;
import org.otolith.data.internal.r.VectorTables;

class WorkbookTest {
  @Test
  void aBlankRowKeepsItsPlaceAmongVectors() {
    String sheet =
        "<row r='1'><c t='str'><v>y</v></c></row><row r='2'><c><v>5</v></c></row><row r='5'><c><v>7</v></c></row>";
    Column y =
        VectorTables.read(DataFile.of("d.xlsx", Workbooks.of(sheet)), Release.CURRENT).column("y");
    assertEquals(
        List.of("5", "", "", "7"), IntStream.range(0, y.size()).mapToObj(y::text).toList());
  }

  private static final String EXPECTED =
      "year,station,n\n1995,Høvåg,4.4\n1996,NA,1234.5\n1997,NA,1.234\n";
  private static final String NOTES = "<row><c t='str'><v>Read me first</v></c></row>";
  private static final ReadOptions ANY = ReadOptions.DEFAULT;

  @Test
  void readsASheetAsItLooks() {
    Table table = table(Workbooks.of(Workbooks.SAMPLE), ANY);
    assertEquals(EXPECTED, csv(table));
    assertEquals(4, table.location(0).line());
  }

  @Test
  void passesOverNotesButDoesNotChooseAmongTables() {
    assertNoted(table(Workbooks.of(NOTES, Workbooks.SAMPLE, ""), ANY), "sheet 'Tab 2'");
    byte[] two = Workbooks.of(Workbooks.SAMPLE.replace("1997", "2007"), Workbooks.SAMPLE, NOTES);
    assertRefused(() -> table(two, ANY), "'Tab 1', 'Tab 2'", "'sheet'");
    assertEquals(EXPECTED, csv(table(two, ANY.withSheet("tab 2"))));
    assertEquals(EXPECTED, csv(table(two, ANY.withSheet("2"))));
    assertRefused(() -> table(two, ANY.withSheet("Tab2")), "did you mean 'Tab 2'");
  }

  @Test
  void aFormulaWithoutItsResultIsNotMissing() {
    Table table = table(Workbooks.of(Workbooks.SAMPLE.replace("<v>1.234</v>", "")), ANY);
    assertRefused(() -> table.column("n").number(2), "f:6", "not calculated");
  }

  @Test
  void saysWhatToDoWithOtherFiles() {
    byte[] whole = Workbooks.of(Workbooks.SAMPLE);
    assertRefused(() -> table(Arrays.copyOf(whole, whole.length / 2), ANY), "damaged");
    assertRefused(
        () -> table(Workbooks.zip(Map.of("content.xml", "<a/>")), ANY), "not an Excel workbook");
    assertRefused(
        () -> table(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, ANY), ".xls)");
  }

  @Test
  void refusesWhatWouldExpandWithoutBound() {
    Map<String, String> entities = Workbooks.parts(Workbooks.SAMPLE);
    entities.put("xl/s1.xml", "<!DOCTYPE a [<!ENTITY b 'b'>]><a>&b;</a>");
    assertRefused(() -> table(Workbooks.zip(entities), ANY), "DOCTYPE");
    assertRefused(
        () -> table(Workbooks.of("<!--" + " ".repeat(5_000_000) + "-->"), ANY), "more than");
    assertRefused(() -> table(Workbooks.of("<a>".repeat(1000)), ANY), "nested");
    String farRight = "<row><c r='XFD1'><v>1</v></c></row>";
    assertRefused(
        () -> table(Workbooks.of(farRight.repeat(1300)), ANY), "limit of 20,000,000 cells");
  }

  private static final String RAISED = "<r><rPr><vertAlign val='superscript'/></rPr><t>%s</t></r>";
  private static final String NAMES = row(1, text("survey"), text("year"), text("n"));

  @Test
  void aMergedCellHoldsForEachOfItsRows() {
    String rows =
        NAMES
            + row(2, text("A"), number(1995), number(3))
            + row(3, "<c/>", number(1996), number(4))
            + row(4, text("B"), "<c/>", number(5));
    Table table = table(withMerges(rows, "A2:A3", "B3:B4"), ANY);
    assertEquals("survey,year,n\nA,1995,3\nA,1996,4\nB,1996,5\n", csv(table));
    assertFalse(table.notes().toString().contains("warning"));
    assertNoted(
        table(withMerges(rows.replace(number(4), ""), "C2:C3"), ANY),
        "warning: in column 'n', a merged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2,3", "a", "1)"})
  void aRaisedMarkIsNoPartOfANumberOrALabel(String mark) {
    String rows =
        NAMES
            + row(2, text("A"), number(1995), number(3))
            + row(3, marked("A", mark), marked("1996", mark), marked("1382", mark));
    assertEquals("survey,year,n\nA,1995,3\nA,1996,1382\n", csv(table(Workbooks.of(rows), ANY)));
  }

  @Test
  void aRaisedMarkIsNoPartOfAnAgeButStaysInAUnit() {
    String rows =
        row(1, marked("per m", "2"), text("3"), marked("4", "1"), marked("5", "+"))
            + row(2, number(9), number(1), number(2), number(3));
    assertEquals(List.of("per m2", "3", "4", "5+"), table(Workbooks.of(rows), ANY).columnNames());
  }

  @Test
  void aScriptsPlaceholderIsNoZero() {
    String rows =
        NAMES
            + row(2, text("A"), number(1995), number(3))
            + row(3, text("A"), number(1996), "<c><f>B3</f><v>0</v></c>");
    assertEquals(0, table(Workbooks.of(rows), ANY).column("n").number(1));
    Map<String, String> parts = Workbooks.parts(rows);
    parts.put(
        "xl/workbook.xml",
        parts.get("xl/workbook.xml").replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"));
    Table table = table(Workbooks.zip(parts), ANY);
    assertEquals(1996, table.column("year").integer(1));
    assertRefused(() -> table.column("n").number(1), "f:3", "not calculated");
    assertEquals(0, table(Workbooks.zip(parts), ANY.withRules(Release.V1_0)).column("n").number(1));
  }

  @Test
  void findsThePartsWhereTheArchiveSaysTheyAre() {
    Map<String, String> parts = Workbooks.parts(Workbooks.SAMPLE);
    parts.put(
        "_rels/.rels",
        "<Relationships><Relationship Id='a' Type='x/officeDocument' Target='/book/Main.xml'/></Relationships>");
    parts.put("book/main.xml", parts.remove("xl/workbook.xml"));
    String others =
        "<Relationship Id='s' Type='x/sharedStrings' Target='/xl/sharedStrings.xml'/><Relationship Id='t' Type='x/styles' Target='../xl/styles.xml'/></Rel";
    parts.put(
        "book/_rels/main.xml.rels",
        parts
            .remove("xl/_rels/workbook.xml.rels")
            .replace("'s1.xml", "'../xl/s1.xml")
            .replace("</Rel", others));
    assertEquals(EXPECTED, csv(table(Workbooks.zip(parts), ANY)));
  }

  @Test
  void readsAnyNumberOfEscapedCharacters() {
    StringBuilder rows = new StringBuilder(NAMES);
    for (int r = 2; r < 122; r++) {
      rows.append(row(r, text("&amp;".repeat(1000)), number(1800 + r), number(r)));
    }
    assertEquals(120, table(Workbooks.of(rows.toString()), ANY).size());
  }

  private static byte[] withMerges(String rows, String... references) {
    Map<String, String> parts = Workbooks.parts(rows);
    String merges =
        Stream.of(references)
            .map(one -> "<mergeCell ref='" + one + "'/>")
            .collect(Collectors.joining());
    parts.put(
        "xl/s1.xml",
        parts
            .get("xl/s1.xml")
            .replace("</sheetData>", "</sheetData><mergeCells>" + merges + "</mergeCells>"));
    return Workbooks.zip(parts);
  }

  private static String row(int line, String... cells) {
    return "<row r='" + line + "'>" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t='str'><v>" + text + "</v></c>";
  }

  private static String marked(String text, String mark) {
    return "<c t='inlineStr'><is><r><t>" + text + "</t></r>" + RAISED.formatted(mark) + "</is></c>";
  }

  private static String number(int value) {
    return "<c><v>" + value + "</v></c>";
  }
}
