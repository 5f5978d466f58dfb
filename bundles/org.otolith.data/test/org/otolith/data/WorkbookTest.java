package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.data.Reading.assertNoted;
import static org.otolith.data.Reading.assertRefused;
import static org.otolith.data.Reading.csv;
import static org.otolith.data.Reading.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
    assertRefused(() -> table.column("n").number(2), "f:6", "not-calculated");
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
}
