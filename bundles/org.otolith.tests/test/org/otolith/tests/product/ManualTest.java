package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/**
 * Runs the commands in the manual's {@code sh} blocks, as they are written. Those in other blocks
 * need a cluster or the reader's own files, so only their names and options are checked.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern EXIT_CODE = Pattern.compile("\\s#\\s.*exits with (\\d+)");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]+)(#[^)]*)?\\)");

  /** A line of a block, which must exit with 0 unless its comment says otherwise. */
  private record Line(List<String> words, int exitCode) {}

  static List<Path> pages() throws IOException {
    return Stream.concat(generalPages().stream(), modelPages().stream()).toList();
  }

  static List<Path> generalPages() throws IOException {
    return Stream.concat(pagesIn("").stream(), pagesIn("docs").stream()).toList();
  }

  static List<Path> modelPages() throws IOException {
    return pagesIn("docs/models");
  }

  private static List<Path> pagesIn(String folder) throws IOException {
    try (var files = Files.list(Checkout.root().resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("generalPages")
  void commandsRun(Path page, @TempDir Path folder) throws IOException {
    var desk = new Desk(folder);
    desk.copy(Checkout.example(""), "examples");
    Path where = folder;
    for (Line line : lines(page, "sh")) {
      List<String> words = line.words();
      if (words.get(0).equals("cd")) {
        where = where.resolve(words.get(1));
      } else if (isOtolith(words) && !words.contains("desktop")) {
        desk.otolithIn(where, words.subList(1, words.size()).toArray()).expect(line.exitCode());
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("modelPages")
  void commandsOfTheModelsRun(Path page, @TempDir Path folder) throws IOException {
    commandsRun(page, folder);
  }

  @Test
  void aFitThatDoesNotConvergeFailsItsPage(@TempDir Path folder) throws IOException {
    String command = "otolith fit examples/nile/model.yaml --sampler nuts --chains 1 --draws 20";
    Path page = Files.writeString(folder.resolve("page.md"), "```sh\n" + command + "\n```\n");
    assertHas(
        assertThrows(AssertionError.class, () -> commandsRun(page, folder)).getMessage(),
        "exitCode=3");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndOptionsExist(Path page) throws IOException {
    for (Line line : lines(page, ".*")) {
      List<String> words = line.words();
      if (isOtolith(words) && words.get(1).matches("[a-z][a-z-]*")) {
        String help = Cli.run(words.get(1), "--help").expect(0).out();
        words.stream().filter(word -> word.matches("--[a-z-]+")).forEach(w -> assertHas(help, w));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    String prose = BLOCK.matcher(Files.readString(page)).replaceAll("").replaceAll("`[^`]*`", "");
    for (Matcher link = LINK.matcher(prose); link.find(); ) {
      assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1));
    }
  }

  private static boolean isOtolith(List<String> words) {
    return words.size() > 1 && words.get(0).matches("(.*/)?otolith");
  }

  /** The lines in the blocks of a language. */
  private static List<Line> lines(Path page, String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).matches(language))
        .flatMap(block -> block.group(2).replace("\\\n", " ").lines())
        .map(line -> new Line(words(line.replaceFirst("\\s(#|>|\\|)\\s.*", "")), exitCode(line)))
        .filter(line -> !line.words().isEmpty())
        .toList();
  }

  private static int exitCode(String line) {
    Matcher stated = EXIT_CODE.matcher(line);
    return stated.find() ? Integer.parseInt(stated.group(1)) : 0;
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(w -> w.group().replaceAll("^['\"]|['\"]$", ""))
        .toList();
  }
}
