package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import org.otolith.base.Location;
import org.otolith.base.Names;
import org.otolith.base.Problem;
import org.otolith.base.TextFiles;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.data.TableBuilder;
import org.otolith.data.internal.Headings;
import org.otolith.data.internal.sheet.ReadingNotes;
import org.otolith.data.internal.text.Encodings;

/** Reads the input files of the Lowestoft VPA suite, which SAM and FLR use too. */
public final class LowestoftReader implements DataReader {
  private static final int HEAD_BYTES = 16_384;

  private enum Kind {
    AT_AGE,
    SURVEY,
    OTHER
  }

  /** What a file holds, and whether it has the second line, which SAM never reads. */
  private record Shape(Kind kind, boolean hasSecondLine) {}

  @Override
  public Match recognise(DataFile file) {
    return shape(file).kind() == Kind.OTHER ? Match.NO : Match.CERTAIN;
  }

  @Override
  public Table read(DataFile file, ReadOptions options) {
    ReadingNotes understood = new ReadingNotes();
    List<Problem> notes = understood.problems();
    Shape shape = shape(file);
    boolean survey = shape.kind() == Kind.SURVEY;
    String format = "a Lowestoft file of " + (survey ? "surveys" : "values by year and age");
    notes.add(Problem.note(Location.of(file.name()), format));
    understood.assume(format);
    String text = Encodings.text(file, options, notes);
    understood.title(Names.clean(text.lines().findFirst().orElse("")));
    Lines lines = new Lines(file.name(), text);
    Records records = new Records(lines, text, options, notes);
    double[] codes =
        shape.hasSecondLine() ? Lines.leadingNumbers(lines.next("its codes")) : new double[0];
    TableBuilder table =
        survey
            ? new SurveyFile(lines, records, notes).read(codes)
            : AtAgeFile.read(lines, records, codes, notes);
    return understood.addTo(table).build();
  }

  /** Goes by the shape of the lines after the title, so that a mistyped value is reported. */
  private static Shape shape(DataFile file) {
    Lines lines = new Lines(file.name(), TextFiles.decode(file.head(HEAD_BYTES)));
    List<double[]> head = new ArrayList<>();
    while (head.size() < 5 && lines.hasNext()) {
      head.add(Lines.leadingNumbers(lines.next("")));
    }
    if (head.size() < 4) {
      return new Shape(Kind.OTHER, false);
    }
    List<double[]> rest = head.subList(1, head.size());
    if (starts(head.get(0), 1, 3, 0, 99) && isAtAge(rest)) {
      return new Shape(Kind.AT_AGE, true);
    }
    if (starts(head.get(0), 1, 1, 1, 999) && isSurvey(rest)) {
      return new Shape(Kind.SURVEY, true);
    }
    // The second line is free text or blank, so the rest must bear the format out more exactly.
    for (List<double[]> body : List.of(rest, head)) {
      boolean hasSecondLine = body.size() < head.size();
      if (isAtAge(body) && areYears(body.get(0))) {
        return new Shape(Kind.AT_AGE, hasSecondLine);
      }
      if (body.size() > 3 && isSurvey(body) && areYears(body.get(1))) {
        return new Shape(Kind.SURVEY, hasSecondLine);
      }
    }
    return new Shape(Kind.OTHER, false);
  }

  /** The years, the ages and the format code. */
  private static boolean isAtAge(List<double[]> body) {
    return starts(body.get(0), 2, 2, 50, Double.MAX_VALUE)
        && starts(body.get(1), 2, 2, -1, 49)
        && starts(body.get(2), 1, 1, 0, 9);
  }

  /** A fleet's name, its years, its timing and its ages. */
  private static boolean isSurvey(List<double[]> body) {
    return body.get(0).length < 2
        && starts(body.get(1), 2, 2, 50, Double.MAX_VALUE)
        && starts(body.get(2), 2, 4, -1, 9)
        && (body.size() < 4 || starts(body.get(3), 2, 2, -1, 49));
  }

  private static boolean areYears(double[] line) {
    return Headings.isYear(line[0]) && Headings.isYear(line[1]) && line[0] <= line[1];
  }

  private static boolean starts(
      double[] line, int fewest, int most, double lowest, double highest) {
    return line.length >= fewest && line.length <= most && line[0] >= lowest && line[0] <= highest;
  }
}
