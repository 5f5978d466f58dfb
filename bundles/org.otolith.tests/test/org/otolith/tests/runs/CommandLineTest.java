package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void everyCommandExplainsItself() {
    String overview = Cli.run("--help").expect(0).out();
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z-]+) +[A-Z]")
            .matcher(overview)
            .results()
            .map(m -> m.group(1))
            .toList();
    assertTrue(commands.containsAll(List.of("fit", "check", "resume", "cross-validate")), overview);
    for (String command : commands) {
      String help = Cli.run(command, "--help").expect(0).out();
      assertTrue(help.startsWith("Usage: otolith " + command), help);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fitt x.yaml | did you mean `fit`?",
        "model.yaml | did you mean `otolith fit model.yaml`?",
        "fit | SPEC",
        "fit SPEC --seeds 1 | did you mean `--seed`?",
        "fit SPEC --draws many | not a whole number",
        "fit SPEC --draws 0 | must be from 1",
        "fit SPEC --chains -2 | must be from 1",
        "fit SPEC --threads 0 | at least 1",
        "fit SPEC --sampler nut | did you mean `nuts`?",
        "fit SPEC --executor slrum | did you mean `slurm`?",
        "fit SPEC --partition main | --executor",
        "fit SPEC other.yaml | unexpected argument",
        "fit absent.yaml | no such file",
        "resume absent | no such folder"
      })
  void aMistakeIsExplainedAndLeavesNothingBehind(String line, String explanation)
      throws IOException {
    String specification = SmallModel.in(folder).toString();
    List<String> args = new ArrayList<>(List.of(line.split(" ")));
    args.replaceAll(word -> "SPEC".equals(word) ? specification : word);
    if ("fit".equals(args.get(0))) {
      args.add("--out=" + folder.resolve("run"));
    }
    Cli cli = Cli.run(args.toArray()).expect(2);
    assertTrue(cli.err().contains(explanation), cli.err());
    assertEquals("", cli.out());
    assertFalse(Files.exists(folder.resolve("run")));
  }

  @Test
  void checkCountsWhatWillBeEstimated() throws IOException {
    String said = Cli.run("check", SmallModel.in(folder)).expect(0).out();
    assertTrue(
        said.contains("14 parameters and 80 states will be estimated from 80 observations"), said);
    assertTrue(said.contains("larva, småfisk"), said);
  }

  @Test
  void tooFewDrawsExitThreeAndKeepTheResults() throws IOException {
    Path run = folder.resolve("run");
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("nb-NO"));
    try {
      Cli cli = Cli.run("fit", SmallModel.in(folder), "--out", run, "--draws", 30).expect(3);
      assertTrue(
          cli.out().contains("Not converged") && cli.out().matches("(?s).*R-hat 1\\.\\d{3};.*"),
          cli.out());
      assertTrue(cli.err().contains("otolith resume " + run + " --draws"), cli.err());
    } finally {
      Locale.setDefault(usual);
    }
    for (String file :
        List.of("summary.csv", "report.html", "draws/chain-4.csv", "inputs/model.yaml")) {
      assertTrue(Files.exists(run.resolve(file)), file);
    }
  }
}
