package org.otolith.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks from the XML of their rows. */
final class Workbooks {
  static final String SAMPLE =
      """
      <row r="1"><c r="B1" t="inlineStr"><is><t>Seine hauls</t></is></c></row>
      <row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c><c r="D3" t="str"><v>n</v></c></row>
      <row r="4"><c r="B4" s="1"><v>34880</v></c><c r="C4" t="s"><v>2</v></c><c r="D4"><v>4.4000000000000004</v></c></row>
      <row r="5"><c r="B5" t="str"><v>1996 </v></c><c r="C5" s="1"/><c r="D5" t="str"><v>1 234,5</v></c></row>
      <row r="6"><c r="B6"><v>1997</v></c><c r="D6"><f>1+0.234</f><v>1.234</v></c></row>
      """;

  private Workbooks() {}

  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new TreeMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      tabs.append("<sheet name='Tab " + i + "' r:id='r" + i + "'/>");
      links.append("<Relationship Id='r" + i + "' Type='x/worksheet' Target='s" + i + ".xml'/>");
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml", "<workbook xmlns:r='urn:r'><sheets>" + tabs + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>year</t></si><si><t>station</t></si>"
            + "<si><r><t>Hø</t></r><r><t>våg_x000D_</t></r><rPh><t>guide</t></rPh></si></sst>");
    return parts;
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] of(String... sheets) {
    return zip(parts(sheets));
  }
}
