package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Problem;
import org.otolith.base.TextFiles;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.text.Encodings;

/** Reads the input files of the Lowestoft VPA suite, which SAM and FLR use too. */
public final class LowestoftReader implements DataReader {
  private static final int HEAD_BYTES = 16_384;

  private enum Kind {
    AT_AGE,
    SURVEY,
    OTHER
  }

  @Override
  public Match recognise(DataFile file) {
    return kind(file) == Kind.OTHER ? Match.NO : Match.CERTAIN;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    List<Problem> notes = new ArrayList<>();
    boolean survey = kind(file) == Kind.SURVEY;
    notes.add(
        Problem.note(
            Location.of(file.name()),
            "a Lowestoft file of " + (survey ? "surveys" : "values by year and age")));
    String text = Encodings.text(file, options, notes);
    Lines lines = new Lines(file.name(), text);
    Records records = new Records(lines, text, options, notes);
    TableBuilder table =
        survey ? new SurveyFile(lines, records).read(notes) : AtAgeFile.read(lines, records, notes);
    notes.forEach(table::note);
    return table.build();
  }

  /** Goes by the shape of the four lines after the title, so that a mistyped value is reported. */
  private static Kind kind(DataFile file) {
    Lines lines = new Lines(file.name(), TextFiles.decode(file.head(HEAD_BYTES)));
    List<double[]> head = new ArrayList<>();
    while (head.size() < 5 && lines.hasNext()) {
      head.add(Lines.leadingNumbers(lines.next("")));
    }
    if (head.size() < 4) {
      return Kind.OTHER;
    }
    boolean atAge =
        starts(head.get(0), 1, 3, 0, 99)
            && starts(head.get(1), 2, 2, 50, Double.MAX_VALUE)
            && starts(head.get(2), 2, 2, -1, 49)
            && starts(head.get(3), 1, 1, 0, 9);
    if (atAge) {
      return Kind.AT_AGE;
    }
    boolean survey =
        starts(head.get(0), 1, 1, 1, 999)
            && head.get(1).length < 2
            && starts(head.get(2), 2, 2, 50, Double.MAX_VALUE)
            && starts(head.get(3), 2, 4, 0, 9)
            && (head.size() < 5 || starts(head.get(4), 2, 2, -1, 49));
    return survey ? Kind.SURVEY : Kind.OTHER;
  }

  private static boolean starts(
      double[] line, int fewest, int most, double lowest, double highest) {
    return line.length >= fewest && line.length <= most && line[0] >= lowest && line[0] <= highest;
  }
}
