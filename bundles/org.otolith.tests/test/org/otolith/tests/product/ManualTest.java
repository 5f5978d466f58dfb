package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/**
 * Runs the commands in the manual's {@code sh} blocks, with short chains. Those in other blocks
 * need a cluster or the reader's own files, so only their names and options are checked.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]+)(#[^)]*)?\\)");

  static List<Path> pages() throws IOException {
    try (var docs = Files.list(Checkout.root().resolve("docs"));
        var top = Files.list(Checkout.root())) {
      return Stream.concat(top, docs).filter(p -> p.toString().endsWith(".md")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsRun(Path page, @TempDir Path folder) throws IOException {
    var desk = new Desk(folder);
    desk.copy(Checkout.example(""), "examples");
    Path where = folder;
    for (List<String> words : lines(page, "sh")) {
      if (words.get(0).equals("cd")) {
        where = where.resolve(words.get(1));
      } else if (isOtolith(words) && !words.contains("desktop")) {
        desk.otolithIn(where, shortened(words).toArray()).expect(0, 3);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndOptionsExist(Path page) throws IOException {
    for (List<String> words : lines(page, ".*")) {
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

  private static List<String> shortened(List<String> words) {
    List<String> arguments = new ArrayList<>(words.subList(1, words.size()));
    if (words.get(1).matches("fit|bugs|cross-validate|retrospective|sensitivity|recover")) {
      arguments.addAll(List.of("--chains", "2", "--draws", "50"));
    }
    return arguments;
  }

  /** The words of each line in the blocks of a language. */
  private static List<List<String>> lines(Path page, String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .filter(block -> block.group(1).matches(language))
        .flatMap(block -> block.group(2).replace("\\\n", " ").lines())
        .map(line -> words(line.replaceFirst("\\s(#|>|\\|)\\s.*", "")))
        .filter(words -> !words.isEmpty())
        .toList();
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(w -> w.group().replaceAll("^['\"]|['\"]$", ""))
        .toList();
  }
}
