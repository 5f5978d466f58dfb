package org.otolith.data.internal.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.base.Release;
import org.otolith.data.internal.Decimals;
import org.otolith.data.internal.PackedCells;
import org.otolith.data.internal.TableLimits;
import org.xml.sax.SAXException;

/** What a workbook's sheets share: their names, their texts, and which styles show dates. */
final class Workbook extends PartHandler {
  /** A sheet, with the part of the archive that holds it. */
  record Tab(String name, String part, boolean hidden) {}

  private static final String USUAL_MAIN_PART = "xl/workbook.xml";

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]{0,99}\"|\\[[^\\]]{0,99}\\]|[\\\\_*].");
  private static final Pattern DATE_CODES = Pattern.compile("[dDyY]");

  private final String file;
  private final List<Tab> tabs = new ArrayList<>();
  private final Relationships parts;
  private final Release rules;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final BitSet dateStyles = new BitSet();
  private final PackedCells texts = new PackedCells();
  private long characters;
  private int styles;
  private boolean inCellStyles;
  private boolean from1904;
  private boolean awaitsCalculation;

  private Workbook(Relationships parts, String file, Release rules) {
    this.parts = parts;
    this.file = file;
    this.rules = rules;
  }

  /** The workbook in an archive; empty if the archive holds something else. */
  static Optional<Workbook> of(Archive archive, String file, Release rules)
      throws IOException, SAXException {
    String named = new Relationships(archive, "", file).ofType("officeDocument", USUAL_MAIN_PART);
    String main = archive.has(named) ? named : USUAL_MAIN_PART;
    if (!archive.has(main) || main.endsWith(".bin")) {
      return Optional.empty();
    }
    Workbook workbook = new Workbook(new Relationships(archive, main, file), file, rules);
    archive.parse(main, workbook);
    for (String type : List.of("styles", "sharedStrings")) {
      String part = workbook.parts.ofType(type, type + ".xml");
      if (archive.has(part)) {
        archive.parse(part, workbook);
      }
    }
    return workbook.tabs.isEmpty() ? Optional.empty() : Optional.of(workbook);
  }

  Release rules() {
    return rules;
  }

  /** Whether the program that wrote it asks for its formulas to be calculated when it is opened. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }

  List<Tab> tabs() {
    return tabs;
  }

  /** A shared text, by the number that a cell gives. */
  String text(String number) {
    double index = Decimals.parse(number.strip());
    if (!(index >= 0 && index < texts.size())) {
      throw new IllegalArgumentException("a cell refers to a text that is not there");
    }
    return texts.get((int) index);
  }

  boolean showsDate(String style) {
    double index = Decimals.parse(style);
    return index >= 0 && dateStyles.get((int) index);
  }

  boolean countsFrom1904() {
    return from1904;
  }

  @Override
  void start(String element) {
    switch (element) {
      case "calcPr" ->
          awaitsCalculation |= List.of("1", "true").contains(attribute("fullCalcOnLoad"));
      case "sheet" -> addTab();
      case "workbookPr" -> from1904 |= List.of("1", "true").contains(attribute("date1904"));
      case "numFmt" -> {
        String codes = LITERALS.matcher(attribute("formatCode")).replaceAll("");
        dateFormats.putIfAbsent(
            attribute("numFmtId"), DATE_CODES.matcher(codes).find() && !codes.contains("Standard"));
      }
      case "cellXfs" -> inCellStyles = true;
      case "xf" -> {
        if (inCellStyles) {
          dateStyles.set(styles++, isDateFormat(attribute("numFmtId")));
        }
      }
      default -> {}
    }
    TableLimits.COLUMNS.check(Math.max(tabs.size(), dateFormats.size()), file, 0);
  }

  @Override
  void end(String element) {
    if ("si".equals(element)) {
      String text = takeText();
      characters += text.length();
      TableLimits.CHARACTERS.check(characters, file, 0);
      TableLimits.CELLS.check(texts.size(), file, 0);
      texts.add(text);
    }
    inCellStyles &= !"cellXfs".equals(element);
  }

  private void addTab() {
    String part = parts.withId(attribute("id"));
    if (!part.contains("chartsheets")) {
      String state = attribute("state");
      tabs.add(new Tab(attribute("name"), part, !state.isEmpty() && !"visible".equals(state)));
    }
  }

  /** ECMA-376 part 1, 18.8.30 lists the built-in formats. */
  private boolean isDateFormat(String id) {
    double number = Decimals.parse(id);
    return dateFormats.getOrDefault(id, number >= 14 && number <= 17 || number == 22);
  }
}
