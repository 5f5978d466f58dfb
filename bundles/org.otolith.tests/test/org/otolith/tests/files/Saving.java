package org.otolith.tests.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The ways in which people, Windows and spreadsheets save a clean CSV file. */
enum Saving {
  NORWEGIAN_EXCEL(
      csv -> windows(cells(csv, ";", Saving::norwegian)).getBytes(Charset.forName("windows-1252"))),
  EXCEL_UTF_8(csv -> (Saving.MARK + windows(csv.replace("\n", ",\n") + ",,\n")).getBytes(UTF_8)),
  EXCEL_UNICODE_TEXT(
      csv -> (Saving.MARK + windows(cells(csv, "\t", cell -> cell))).getBytes(UTF_16LE)),
  EXCEL_WORKBOOK(Saving::workbook),
  OLD_MAC(
      csv -> Normalizer.normalize(csv, Normalizer.Form.NFD).replace('\n', '\r').getBytes(UTF_8)),
  R_WRITE_CSV(csv -> numbered(cells(csv, ",", Saving::quotedByR), "\"\",", "\"%d\",")),
  R_WRITE_TABLE(csv -> numbered(cells(csv, " ", Saving::quotedByR), "", "\"%d\" ")),
  PANDAS(
      csv ->
          numbered(cells(csv, ",", cell -> cell.matches("\\d+") ? cell + ".0" : cell), ",", "%d,")),
  REPORT_TABLE(
      csv ->
          ("Table 1. Survey, 2020\n\n" + csv + "\n* preliminary\nSource: IMR\n").getBytes(UTF_8)),
  TYPED_BY_HAND(
      csv ->
          ("# checked\n"
                  + cells(csv.toUpperCase(Locale.ROOT), " , ", cell -> cell.isEmpty() ? "-" : cell))
              .getBytes(UTF_8)),
  COLUMNS_REVERSED(csv -> csv.lines().map(Saving::reversed).collect(joining("\n")).getBytes(UTF_8));

  static final char MARK = 0xFEFF;

  private final Function<String, byte[]> how;

  Saving(Function<String, byte[]> how) {
    this.how = how;
  }

  byte[] save(String csv) {
    return how.apply(csv);
  }

  static String windows(String text) {
    return text.replace("\n", "\r\n");
  }

  private static List<String> split(String line) {
    return List.of(line.split(",", -1));
  }

  private static boolean isNumber(String cell) {
    return cell.matches("-?[\\d.]+(e[-+]?\\d+)?");
  }

  private static String cells(String csv, String delimiter, UnaryOperator<String> change) {
    return csv.lines()
        .map(line -> split(line).stream().map(change).collect(joining(delimiter)) + "\n")
        .collect(joining());
  }

  private static String norwegian(String cell) {
    if (!isNumber(cell)) {
      return "NA".equals(cell) ? "" : cell;
    }
    return cell.replaceAll("^(\\d{2,3})(\\d{3})$", "$1" + (char) 0xA0 + "$2").replace('.', ',');
  }

  private static String quotedByR(String cell) {
    if (cell.isEmpty() || "NA".equals(cell)) {
      return "NA";
    }
    return isNumber(cell) ? cell : '"' + cell + '"';
  }

  private static byte[] numbered(String text, String corner, String rowName) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(
            i -> (i == 0 ? corner : String.format(Locale.ROOT, rowName, i)) + lines.get(i) + "\n")
        .collect(joining())
        .getBytes(UTF_8);
  }

  private static String reversed(String line) {
    List<String> cells = new ArrayList<>(split(line));
    Collections.reverse(cells);
    return String.join(",", cells);
  }

  private static byte[] workbook(String csv) {
    String rows =
        cells(
                csv,
                "",
                cell ->
                    "<c"
                        + (isNumber(cell) && cell.length() % 2 == 0 ? "" : " t='str'")
                        + "><v>"
                        + cell
                        + "</v></c>")
            .replace("\n", "</row><row>");
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml", "<workbook xmlns:r='urn:r'><sheet name='Data' r:id='a'/></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
            "xl/a.xml", "<worksheet><row>" + rows + "</row></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
