package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.base.Numbers;
import org.otolith.base.Severity;
import org.otolith.data.ReadOptions;
import org.otolith.data.Row;
import org.otolith.data.Table;
import org.otolith.data.Tables;
import org.otolith.tests.Checkout;

/** Files as their authors published them, against values that were read by other means. */
class PublishedFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"north-sea-cod", "haddock-2019", "haddock-2020"})
  void lowestoftFoldersReadAsExpected(String stock) throws IOException {
    Path folder = Checkout.shared("data/real/lowestoft/" + stock);
    assertEquals(
        expected(folder.resolve("expected-survey.csv")), rows(folder.resolve("survey.dat"), ""));
    List<String> atAge = expected(folder.resolve("expected-at-age.csv"));
    List<String> read = new ArrayList<>();
    for (String quantity : atAge.stream().map(line -> line.split(",")[0]).distinct().toList()) {
      read.addAll(rows(folder.resolve(quantity + ".dat"), quantity + ","));
    }
    assertEquals(atAge, read);
  }

  @ParameterizedTest
  @CsvSource({
    "data_cod_number_at_age_2020.xlsx, 1423343, 9803",
    "data_cod_prop_mat_at_age_2020.xlsx, 0, 1",
    "data_cod_weight_at_age_2020.xlsx, 0.35, 18.388"
  })
  void workbooksByAgeReadAsTheyLook(String name, double first, double last) {
    Table table = workbook(name).toLong("value");
    assertEquals(List.of("Year", "age", "value"), table.columnNames());
    assertEquals(75 * 13, table.size());
    for (Row row : table.rows()) {
      assertEquals(1946 + row.index() / 13, row.integer("year"));
      assertEquals(3 + row.index() % 13, row.integer("age"));
      assertTrue(row.number("value") >= 0, row.location().toString());
    }
    assertEquals(first, table.row(0).number("value"));
    assertEquals(last, table.row(table.size() - 1).number("value"));
  }

  @Test
  void theWorkbookByMonthKeepsItsGaps() {
    Table table = workbook("data_Kola_temp_months.xlsx");
    assertEquals(97, table.size());
    assertEquals(4.4, table.row(0).number("Jan"));
    assertEquals(5.64, table.row(95).number("Jul"));
    assertEquals(Double.NaN, table.row(95).number("Aug"));
  }

  private static Table workbook(String name) {
    return Tables.read(Checkout.shared("data/real/workbooks/" + name), ReadOptions.DEFAULT);
  }

  private static List<String> rows(Path file, String prefix) throws IOException {
    Table table = Tables.read(file, ReadOptions.DEFAULT);
    assertEquals(
        List.of(),
        table.notes().stream().filter(note -> note.severity() != Severity.NOTE).toList());
    StringBuilder text = new StringBuilder();
    Tables.write(table, text);
    return text.toString().lines().skip(1).map(line -> prefix + line).toList();
  }

  private static List<String> expected(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(
            line ->
                String.join(
                    ",", Stream.of(line.split(",")).map(PublishedFilesTest::plain).toList()))
        .toList();
  }

  private static String plain(String cell) {
    return cell.matches("[-.\\de]+") ? Numbers.format(Double.parseDouble(cell)) : cell;
  }
}
