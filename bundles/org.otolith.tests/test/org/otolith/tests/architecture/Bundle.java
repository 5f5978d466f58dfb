package org.otolith.tests.architecture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.otolith.tests.Checkout;

/** A bundle in the checkout, as its manifest and sources describe it. */
public record Bundle(Path folder) {
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  /** Every bundle that is shipped. */
  public static List<Bundle> all() {
    return files(Checkout.root().resolve("bundles"), 3, "META-INF/MANIFEST.MF").stream()
        .map(manifest -> new Bundle(manifest.getParent().getParent()))
        .filter(bundle -> !bundle.id().endsWith(".tests"))
        .toList();
  }

  public String id() {
    return folder.getFileName().toString();
  }

  /** The id without {@code org.otolith.} */
  String shortId() {
    return id().substring("org.otolith.".length());
  }

  /** The clauses of a manifest header, each with its attributes. */
  public List<String> clauses(String header) {
    try (InputStream in = Files.newInputStream(folder.resolve("META-INF/MANIFEST.MF"))) {
      String value = new Manifest(in).getMainAttributes().getValue(header);
      return value == null
          ? List.of()
          : CLAUSE.matcher(value).results().map(MatchResult::group).map(String::strip).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> required() {
    return clauses("Require-Bundle").stream().map(Bundle::name).toList();
  }

  /** The packages that anyone may use. */
  public List<String> api() {
    return clauses("Export-Package").stream()
        .filter(clause -> !clause.contains("x-friends") && !clause.contains("x-internal"))
        .map(Bundle::name)
        .toList();
  }

  List<Source> sources() {
    return files(folder.resolve("src"), Integer.MAX_VALUE, ".java").stream()
        .map(Source::read)
        .toList();
  }

  public static String name(String clause) {
    return clause.split(";")[0].strip();
  }

  private static List<Path> files(Path folder, int depth, String ending) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (var paths = Files.walk(folder, depth)) {
      return paths.filter(path -> path.toUri().getPath().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return id();
  }
}
