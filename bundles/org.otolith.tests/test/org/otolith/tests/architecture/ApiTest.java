package org.otolith.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The exported packages, as someone without our source meets them. */
class ApiTest {
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(.*)\n((?: *@\\w+.*\n)*) *public .*");

  private static List<Source> exported() {
    return Bundle.all().stream()
        .flatMap(b -> b.sources().stream().filter(source -> b.api().contains(source.packageName())))
        .filter(source -> source.code().contains("\npublic "))
        .toList();
  }

  @Test
  void everythingPublicIsDocumented() throws IOException {
    List<String> bare = new ArrayList<>();
    for (Source source : exported()) {
      DECLARATION
          .matcher(Files.readString(source.file()))
          .results()
          .filter(found -> !found.group(1).endsWith("*/") && !found.group().contains("@Override"))
          .map(MatchResult::group)
          .forEach(found -> bare.add(source + ": " + found.strip()));
    }
    assertEquals(List.of(), bare);
  }

  @Test
  void noSignatureNamesAnInternalTypeOrALibrary() throws ClassNotFoundException {
    List<String> leaks = new ArrayList<>();
    for (Source source : exported()) {
      if (!source.packageName().equals("org.otolith.ui")) { // not on this class path
        String name = source.packageName() + "." + source.toString().replace(".java", "");
        collectLeaks(Class.forName(name), leaks);
      }
    }
    assertEquals(List.of(), leaks);
  }

  private static void collectLeaks(Class<?> type, List<String> leaks) {
    Stream.<Executable>concat(Stream.of(type.getMethods()), Stream.of(type.getConstructors()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(Executable::toGenericString)
        .filter(text -> text.matches(".*(\\.internal\\.|org\\.(apache|snakeyaml)|com\\.google).*"))
        .forEach(leaks::add);
    Stream.of(type.getClasses())
        .filter(nested -> nested.getDeclaringClass() == type)
        .forEach(nested -> collectLeaks(nested, leaks));
  }
}
