package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

/** Whatever has happened to the cache or around it, a command gives the same answer. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StartUpCacheTest {
  /** A new class path gets a new configuration, so tests of the first one come before. */
  private static final int LAST = Order.DEFAULT + 1;

  @TempDir static Path folder;
  private static Cli first;
  private static Path cache;
  private static Path configuration;

  @BeforeAll
  static void fillANewCache() throws IOException {
    first = check("").expect(0);
    cache = Desk.find(folder.resolve("cache"), "start-*");
    configuration = Desk.find(cache, "equinox-*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Duser.language=de -Duser.country=DE", "-Dos.version=9.9.9"})
  void anotherLocaleOrKernelLeavesTheFirstStateAlone(String options) throws IOException {
    FileTime made = Files.getLastModifiedTime(configuration.resolve("checksums"));
    assertEquals(first, check(options));
    assertEquals(first, check(""));
    assertEquals(made, Files.getLastModifiedTime(configuration.resolve("checksums")));
  }

  @Test
  void aStateThatIsWholeButWrongIsNoticedAndRenewed() throws IOException {
    List<Path> before = list(cache);
    check("-Duser.language=fi").expect(0);
    Path finnish =
        list(cache).stream().filter(path -> !before.contains(path)).findFirst().orElseThrow();
    Files.move(configuration, folder.resolve("right"));
    Files.move(finnish, configuration);
    assertEquals(first, check(""));
    assertFalse(Files.exists(configuration.resolve("checksums")));
    assertEquals(first, check(""));
    assertTrue(Files.exists(configuration.resolve("checksums")));
  }

  @Test
  void aDamagedRegistryIsRebuiltWhileSeveralStart() throws IOException {
    zeroTheMiddle(Desk.find(configuration.resolve("org.eclipse.core.runtime"), ".mainData*"));
    Stream.generate(
            () -> CompletableFuture.supplyAsync(() -> check(""), job -> new Thread(job).start()))
        .limit(3)
        .toList()
        .forEach(command -> assertEquals(first, command.join()));
  }

  @Tag("long")
  @Test
  @Order(LAST)
  void aJarThatWasCutShortIsRebuilt() throws IOException {
    Path jar = Desk.find(cache.resolve("lib"), "org.otolith.launch_*");
    FileTime made = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(Files.write(jar, new byte[0]), made); // as a power cut leaves it
    assertEquals(first, check(""));
  }

  @Tag("long")
  @Order(LAST)
  @ParameterizedTest
  @ValueSource(strings = {"lose a jar", "overwrite a jar", "overwrite the archive", "add a jar"})
  void soIsAClassPathWithOtherDamage(String damage) throws IOException {
    Path jar = Desk.find(cache.resolve("lib"), "org.otolith.core_*");
    Path stray = cache.resolve("lib/a.jar");
    switch (damage) {
      case "lose a jar" -> Files.delete(jar);
      case "overwrite a jar" -> zeroTheMiddle(jar);
      case "overwrite the archive" -> zeroTheMiddle(cache.resolve("classes.jsa"));
      default -> Files.copy(jar, stray);
    }
    assertEquals(first, check("-Xshare:on")); // which refuses to start without a sound archive
    assertFalse(Files.exists(stray));
  }

  private static void zeroTheMiddle(Path path) throws IOException {
    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(file.length() / 4);
      file.write(new byte[(int) file.length() / 2]);
    }
  }

  private static List<Path> list(Path parent) throws IOException {
    try (var paths = Files.list(parent)) {
      return paths.toList();
    }
  }

  private static Cli check(String options) {
    return new Desk(folder)
        .runIn(
            folder,
            "env",
            "OTOLITH_CACHE=" + folder.resolve("cache"),
            "OTOLITH_OPTS=" + options,
            Checkout.product().resolve("bin/otolith"),
            "check",
            Checkout.example("nile/model.yaml"));
  }
}
