package org.otolith.tests.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

class NewProjectTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"haddock", "coastal-cod", "cod-productivity", "early-life", "nile"})
  void aTemplateIsItsExample(String name) throws IOException {
    Path specification = Path.of(Cli.run("new", name, folder).expect(0).out().strip());
    assertTrue(specification.toString().endsWith(".yaml"));
    try (Stream<Path> files = Files.list(Checkout.example(name))) {
      for (Path file :
          files.filter(file -> file.toString().matches(".*(\\.yaml|(?<!truth)\\.csv)")).toList()) {
        assertArrayEquals(
            Files.readAllBytes(file), Files.readAllBytes(folder.resolve(file.getFileName())));
      }
    }
  }

  @Test
  void nothingIsReplaced() throws IOException {
    Files.writeString(folder.resolve("survey.csv"), "mine");
    assertTrue(Cli.run("new", "haddock", folder).expect(2).err().contains("survey.csv"));
    assertEquals("mine", Files.readString(folder.resolve("survey.csv")));
    assertFalse(Files.exists(folder.resolve("model.yaml")));
    assertTrue(Cli.run("new", "hadock", folder).expect(2).err().contains("did you mean 'haddock'"));
  }

  @ParameterizedTest
  @CsvSource({
    "nile/model.yaml, autoregressive, series=nile.csv, priors.u=0",
    "early-life/model.yaml, early-life, year-classes=year-classes.csv, title=Any",
    "cod-productivity/varying-productivity.yaml, ricker, recruitment=recruitment.csv stocks=stocks.csv, title=Any",
    "coastal-cod/fjords.yaml, juvenile-cohorts, hauls=hauls.csv stations=stations.csv, title=Any"
  })
  void ownTablesWithOtherHeadingsGiveTheExamplesModel(
      String name, String model, String tables, String override) {
    Example example = Example.copy(name, folder.resolve("mine"));
    List<String> expected = example.fingerprint();
    example.edit(
        ".csv",
        csv ->
            csv.replaceFirst("^year,", "År,")
                .replaceFirst("year_class", "Cohort")
                .replaceFirst("spawners", "SSB (t)")
                .replaceFirst("size", "Mean weight")
                .replaceFirst("station", "Site"));
    List<Object> arguments = new ArrayList<>(List.of("new", model, folder.resolve("new")));
    for (String table : tables.split(" ")) {
      String[] parts = table.split("=");
      arguments.addAll(
          List.of("--table", parts[0] + "=" + folder.resolve("mine").resolve(parts[1])));
    }
    Path made = Path.of(Cli.run(arguments.toArray()).expect(0).out().strip());
    List<String> found = new Example(made).fingerprint(override);
    assertEquals(expected.size(), found.size());
    assertEquals(expected.get(expected.size() - 1), found.get(found.size() - 1));
  }

  @Test
  void aCatchAtAgeProjectTakesEveryRowOfItsTables() {
    Path example = Checkout.example("haddock");
    Cli made =
        Cli.run(
            "new",
            "catch-at-age",
            folder,
            "--table",
            example.resolve("landings.csv"),
            "--table",
            "survey=" + example.resolve("survey.csv"),
            "--table",
            "biology=" + example.resolve("biology.csv"));
    assertTrue(
        Cli.run("check", made.expect(0).out().strip())
            .expect(0)
            .out()
            .matches("(?s).*catch +396 .*survey +257 .*"));
  }

  @Test
  void aRoleThatNoColumnSuggestsIsAskedFor() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("a, b.csv"), "year,this: one,other\n1,2,3\n2,4,5\n3,5,4\n4,1,1\n");
    Path project = folder.resolve("new");
    assertTrue(
        Cli.run("new", "nile", project, "--table", table)
            .expect(2)
            .err()
            .contains("--column value="));
    Cli.run("new", "nile", project, "--table", table, "--column", "value=this: one").expect(0);
    assertTrue(
        new Example(project.resolve("model.yaml")).fingerprint().toString().contains("= 4.0"));
  }

  @Test
  void aLowestoftFolderBecomesPlainTables() throws IOException {
    Path source = Files.createDirectory(folder.resolve("cod"));
    String head = "Cod\n1 2\n2000 2001\n1 2\n";
    Files.writeString(source.resolve("CODCANUM.DAT"), head + "1\n10 20\n30 -1\n");
    Files.writeString(
        source.resolve("cod-west.txt"), head.replace("2001", "2003") + "2\n0.5 1.5\n");
    Files.writeString(source.resolve("nm.dat"), head + "3\n0.2\n");
    Files.writeString(source.resolve("pm.dat"), head + "3\n0.25\n");
    Files.writeString(
        source.resolve("survey.dat"),
        "Cod\n101\nQ3: trawl\n2001 2002\n1 1 0.5 0.75\n1 2\n2 7 8\n2 9 -1\n");
    Path project = folder.resolve("new");
    assertTrue(Cli.run("new", "--from", source, project).expect(2).err().contains("mo.dat"));
    Files.writeString(source.resolve("mo.dat"), head + "2\n0 1\n");
    assertTrue(Cli.run("new", "--from", source, project).expect(0).err().contains("1 January"));
    assertIterableEquals(
        List.of(
            "fleet,year,age,index,effort,timing",
            "Q3: trawl,2001,1,7,2,0.625",
            "Q3: trawl,2001,2,8,2,0.625",
            "Q3: trawl,2002,1,9,2,0.625"),
        Files.readAllLines(project.resolve("surveys.csv")));
    List<String> biology = Files.readAllLines(project.resolve("biology.csv"));
    assertEquals("2000,2,1.5,1,0.2", biology.get(2));
    assertEquals("2002,2,1.5,NA,NA", biology.get(biology.size() - 1));
    assertTrue(
        Cli.run("check", project.resolve("model.yaml"))
            .expect(0)
            .out()
            .contains("from 6 observations"));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"north-sea-cod", "haddock-2020"})
  void projectsFromPublishedFoldersConverge(String stock) {
    Cli.run("new", "--from", Checkout.shared("data/real/lowestoft/" + stock), folder).expect(0);
    Cli.run("fit", folder.resolve("model.yaml"), "--out", folder.resolve("run"), "--seed", 1)
        .expect(0);
  }
}
