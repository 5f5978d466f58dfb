package org.otolith.data.internal.lowestoft;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.base.InputException;
import org.otolith.base.Names;
import org.otolith.base.Numbers;
import org.otolith.base.Problem;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.lowestoft.Lines.Range;

/** A tuning file: for each fleet, its effort and its catch at age by year. */
final class SurveyFile {
  /** The second line gives this number plus the number of fleets. */
  static final int FLEET_BASE = 100;

  private static final List<String> COLUMNS =
      List.of("fleet", "year", "age", "index", "effort", "t_start", "t_end");

  private final Lines lines;
  private final Records records;
  private final List<Problem> notes;
  private final Set<String> names = new HashSet<>();

  SurveyFile(Lines lines, Records records, List<Problem> notes) {
    this.notes = notes;
    this.lines = lines;
    this.records = records;
  }

  /** Takes the numbers of the second line, if it has any. */
  TableBuilder read(double[] codes) {
    double promised = codes.length == 0 ? 0 : codes[0] - FLEET_BASE;
    TableBuilder table = Table.builder(lines.location(), COLUMNS);
    while (lines.hasNext()) {
      readFleet(table);
    }
    // Programs that do not use the count write anything there, such as 666.
    if (promised > names.size() && promised < FLEET_BASE) {
      String found = "the file ends after " + Numbers.count(names.size(), "fleet");
      notes.add(
          Problem.warning(
              lines.location(),
              found + ", but its second line promises " + Numbers.format(promised)));
    }
    return table;
  }

  private void readFleet(TableBuilder table) {
    String fleet = name();
    Range years = lines.years();
    List<String> timing = timing();
    Range ages = lines.ages();
    for (int year = years.first(); year <= years.last(); year++) {
      String what = "the effort and the catch at each age of " + Names.quote(fleet) + " in " + year;
      List<String> values = records.next(1 + ages.size(), what);
      for (int i = 0; i < ages.size(); i++) {
        String age = ages.first() < 0 ? "" : Integer.toString(ages.first() + i);
        table.addRow(
            records.line(),
            fleet,
            Integer.toString(year),
            age,
            values.get(1 + i),
            values.get(0),
            timing.get(0),
            timing.get(1));
      }
    }
  }

  private String name() {
    String line = lines.next("the name of a fleet");
    if (Lines.leadingNumbers(line).length > 1 && line.chars().noneMatch(Character::isLetter)) {
      throw lines.error(
          "expected the name of a fleet here, but found numbers; the fleet above has more rows than its years call for");
    }
    String name = line.replaceFirst("(?<![,; ])[,; ]++$", "").replace("\"", "");
    String unique = name;
    for (int copy = 2; !names.add(Names.key(unique)); copy++) {
      unique = name + " (" + copy + ")";
    }
    if (names.size() > 10 * FLEET_BASE) {
      throw new InputException(lines.location(), "the file is past the limit of 1,000 fleets");
    }
    return unique;
  }

  private List<String> timing() {
    double[] numbers =
        lines.numbers(2, "two codes, then the start and end of the survey as parts of the year");
    if (numbers.length < 4) {
      return List.of("", "");
    }
    if (numbers[2] < 0 && numbers[3] < 0) {
      notes.add(
          Problem.note(
              lines.location(), "a negative start and end mean that the survey has no timing"));
      return List.of("", "");
    }
    if (numbers[2] < 0 || numbers[2] > 1 || numbers[3] < 0 || numbers[3] > 1) {
      throw lines.error(
          "the start and end of a survey are parts of the year; give numbers from 0 to 1");
    }
    return List.of(Numbers.format(numbers[2]), Numbers.format(numbers[3]));
  }
}
