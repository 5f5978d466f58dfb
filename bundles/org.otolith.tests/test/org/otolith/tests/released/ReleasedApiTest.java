package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Version;
import org.otolith.tests.architecture.Bundle;

/** A plug-in that was written against a release still compiles, links and resolves. */
class ReleasedApiTest {
  private static final String SAMPLE =
      """
      package org.otolith.sample;
      public final class Fish {
        public static final String UNIT = "kg";
        public interface Growth { double length(int age); default void note() {} }
        /** @noimplement Only Otolith does. */
        public interface Context { long seed(); }
        public record Catch(int year, double tonnes) implements Cloneable {}
        public enum Gear { TRAWL, SEINE }
        public record Ages(int from, int to) {}
        public static class Survey {
          public Survey() {}
          protected void haul() {}
          public java.util.List<String> names() throws java.io.IOException { return null; }
        }
        public static class Tag { public void read() {} }
      }
      """;

  private static ExportedApi current;
  private static Contract sample;

  @BeforeAll
  static void readTheApiAndTheSample() throws IOException {
    current = exportedApi();
    sample = read(SAMPLE).contract();
  }

  static ExportedApi exportedApi() throws IOException {
    List<String> packages = new ArrayList<>();
    Map<String, String> sources = new HashMap<>();
    for (Bundle bundle : Bundle.all()) {
      for (String name : bundle.api()) {
        packages.add(name);
        String folder = name.replace('.', '/');
        try (var files =
            Files.newDirectoryStream(bundle.folder().resolve("src/" + folder), "*.java")) {
          for (Path file : files) {
            sources.put(folder + "/" + file.getFileName(), Files.readString(file));
          }
        }
      }
    }
    return ExportedApi.of(packages, sources);
  }

  @Test
  void everyReleasedSignatureIsKept() throws IOException {
    Releases.assertKept("api", current.contract());
  }

  @Test
  void everyBundleExportsWhatItDidInTheSameMajorVersion() throws IOException {
    Releases.assertKept("bundles", exports(Bundle.all()));
  }

  @Test
  void whatIsNewSaysSinceWhen() throws IOException {
    String version = Releases.next().getMajor() + "." + Releases.next().getMinor();
    assertEquals(
        "",
        String.join("\n", current.undated(Releases.newest("api"), version)),
        "write `@since %s`, or `Since %<s` in the @param of a record's component"
            .formatted(version));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          public enum Gear | enum Gear | Fish.Gear is gone
          default void note() {} | "" | Growth has lost: note(): void
          length(int age) | length(long age) | Growth has lost: length(int): double
          double length | float length | Growth has lost: length(int): double
          List<String> | List<Object> | Survey has lost: names(): List<String>
          throws java.io.IOException | "" | Survey has lost: names()
          public java.util | public static java.util | Survey has lost: names()
          public java.util | protected java.util | Survey has lost: names()
          = "kg"; | = "g"; | Fish has lost: static UNIT: String = kg
          double tonnes) | double tonnes, int area) | Catch has lost: new(int, double)
          int from, int to | int to, int from | Ages has lost: is made from [from, to]
          int year | int season | Catch has lost: year(): int
          implements Cloneable | "" | Catch has lost: is a Cloneable
          TRAWL, SEINE | TRAWL | Gear has lost: constant SEINE
          note() {} | note() {} int sex(); | now requires sex(): int
          default void note() {} | void note(); | now requires note(): void
          interface Growth | interface Growth extends Runnable | now requires run(): void
          double length(int age); | default double length(int age) {} | lost: can be a lambda
          interface Growth | interface Growth<T> | Growth has lost: is an interface
          public interface Growth | /** @noimplement */ public interface Growth | class, is gone
          public interface Growth | record G() implements Growth {} public sealed interface Growth | class, is gone
          static class Tag | static final class Tag | Tag, as the supertype of a plug-in's class, is gone
          static class Tag | abstract static class Tag | Tag has lost: is not abstract
          public void read | private Tag() {} public void read | Tag has lost: new()
          protected void haul | protected final void haul | lost: can override protected haul()
          """)
  void eachKindOfBreakIsFound(String before, String after, String found) {
    assertFound(found, changed(before, after).contract().breaksOf(sample));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          note() {} | note() {} DATE default void more() {} | Growth more(): void
          long seed(); | long seed(); DATE int chains(); | Context chains(): int
          TRAWL, | TRAWL, DATE LINE, | Gear constant LINE
          public enum Gear | DATE public record Net(int mesh) { public enum Knot {} } public enum Gear | Net
          class Tag { public void read() {} } | class Tag extends Mark {} DATE public static class Mark { public void read() {} } | Mark
          """)
  void anAdditionIsNoBreakButNeedsItsDate(String before, String after, String added) {
    ExportedApi dated = changed(before, after.replace("DATE", "/** @since 1.1 */"));
    assertEquals(List.of(), dated.contract().breaksOf(sample));
    assertEquals(List.of(), dated.undated(sample, "1.1"));
    List<String> expected = List.of("org.otolith.sample.Fish." + added);
    assertEquals(expected, dated.undated(sample, "1.2"));
    assertEquals(expected, changed(before, after.replace("DATE", "")).undated(sample, "1.1"));
  }

  @Test
  void aRecordMayGrowIfItKeepsItsConstructor() {
    String before = "public record Catch(int year, double tonnes) implements Cloneable {}";
    String after =
        """
        public record Catch(int year, double tonnes, int area) implements Cloneable {
          public Catch(int year, double tonnes) { this(year, tonnes, 0); }
        }
        """;
    assertEquals(2, changed(before, after).undated(sample, "1.1").size());
    ExportedApi dated = changed(before, "/** @param area where. Since 1.1. */" + after);
    assertEquals(List.of(), dated.contract().breaksOf(sample));
    assertEquals(List.of(), dated.undated(sample, "1.1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Bundle-Version: 1.1.0|Bundle-Version: 2.0.0|has lost: version 1.x",
        "version=\"1.1.0\"|version=\"2.0.0\"|has lost: exports org.otolith.a 1.x",
        "version=\"1.1.0\"|x-friends:=\"org.otolith.b\"|has lost: exports org.otolith.a 1.x",
        ";visibility:=reexport|''|has lost: passes on org.otolith.base"
      })
  void eachBreakOfAManifestIsFound(String before, String after, String found, @TempDir Path bundle)
      throws IOException {
    String manifest =
        """
        Bundle-Version: 1.1.0
        Require-Bundle: org.otolith.base;visibility:=reexport
        Export-Package: org.otolith.a;version="1.1.0"
        """;
    Path file = Files.createDirectory(bundle.resolve("META-INF")).resolve("MANIFEST.MF");
    Files.writeString(file, manifest);
    Contract released = exports(List.of(new Bundle(bundle)));
    Files.writeString(file, manifest.replace(before, after));
    assertFound(found, exports(List.of(new Bundle(bundle))).breaksOf(released));
  }

  /** What a plug-in's manifest may ask for. */
  static Contract exports(List<Bundle> bundles) {
    var contract = new Contract();
    for (Bundle bundle : bundles) {
      contract.offer(bundle.id(), "version " + major(bundle.clauses("Bundle-Version").get(0)));
      for (String clause : bundle.clauses("Export-Package")) {
        if (bundle.api().contains(Bundle.name(clause))) {
          String version = clause.replaceFirst(".*;version=\"(.*?)\".*", "$1");
          contract.offer(bundle.id(), "exports " + Bundle.name(clause) + " " + major(version));
        }
      }
      bundle.clauses("Require-Bundle").stream()
          .filter(clause -> clause.contains("visibility:=reexport"))
          .forEach(clause -> contract.offer(bundle.id(), "passes on " + Bundle.name(clause)));
    }
    return contract;
  }

  private static String major(String version) {
    return new Version(version).getMajor() + ".x";
  }

  private static ExportedApi changed(String before, String after) {
    return read(Releases.changed(SAMPLE, before, after));
  }

  private static ExportedApi read(String source) {
    return ExportedApi.of(List.of("org.otolith.sample"), Map.of("Fish.java", source));
  }
}
