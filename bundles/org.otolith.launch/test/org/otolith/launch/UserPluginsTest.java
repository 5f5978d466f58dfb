package org.otolith.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Version;
import org.otolith.base.InputException;

class UserPluginsTest {
  @TempDir Path desk;
  private UserPlugins plugins;

  @BeforeEach
  void startWithNone() {
    var builtIn = Map.of("org.otolith.core", new Version("1.0.0"));
    plugins = new UserPlugins(desk.resolve("my plug-ins"), builtIn, Optional.empty());
  }

  @Test
  void anotherVersionReplacesTheInstalledOne() throws IOException {
    plugins.install(file(bundle("org.example.cod", "2.0.0", "org.otolith.core")));
    plugins.install(file(bundle("org.example.cod", "1.5.0", "org.otolith.core")));
    assertEquals(List.of("org.example.cod 1.5.0 READY"), listed());
    plugins.remove("org.example.cod");
    assertEquals(List.of(), listed());
  }

  @Test
  void repositoryGivesItsOwnNewestBundlesAlone() throws IOException {
    plugins.install(
        file(
            zip(
                Map.of(
                    "plugins/a_1.jar", bundle("a", "1", "b"),
                    "plugins/a_2.jar", bundle("a", "2", "b"),
                    "plugins/b_1.jar", bundle("b", "1", "org.otolith.core"),
                    "plugins/b.source_1.jar", bundle("b.source", "1", "b"),
                    "plugins/core.jar", bundle("org.otolith.core", "1", "b"),
                    "features/f_1.jar", new byte[1]))));
    assertEquals(List.of("a 2.0.0 READY", "b 1.0.0 READY"), listed());
    plugins.remove("b");
    assertEquals(List.of("a 2.0.0 SET_ASIDE"), listed());
  }

  @Test
  void whatNeedsTheWorkbenchWaitsForIt() throws IOException {
    plugins.install(file(bundle("view", "1", "org.eclipse.ui")));
    plugins.install(file(bundle("more", "1", "view")));
    assertEquals(List.of("more 1.0.0 DESKTOP_ONLY", "view 1.0.0 DESKTOP_ONLY"), listed());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a | org.otolith.core;bundle-version=\"[2,3)\" | wants version [2.0.0,3.0.0)",
        "a | org.otolith.core;bundle-version=\"[x\" | malformed",
        "a | org.absent | needs org.absent",
        "org.otolith.core | org.otolith.core | has a bundle of that name",
        "../a | org.otolith.core | not a valid"
      })
  void whatCouldNotWorkIsRefusedAndTheOldOneStays(String id, String needs, String reason)
      throws IOException {
    plugins.install(file(bundle("a", "1", "org.otolith.core")));
    assertRefused(bundle(id, "2", needs), reason);
    assertEquals(List.of("a 1.0.0 READY"), listed());
  }

  @Test
  void filesThatAreNoBundlesAreRefused() throws IOException {
    assertRefused(bytes("year,catch"), "neither a jar nor a zip");
    assertRefused(zip(Map.of("data.csv", bytes(""))), "neither a manifest nor jars");
    assertRefused(zip(Map.of(BundleFile.MANIFEST, bytes("A: b\n"))), "no Bundle-SymbolicName");
    assertRefused(withExtensions("a", "<plugin/>"), "singleton");
    assertRefused(withExtensions("a;singleton:=true", "<plugin>\n<x></plugin>"), "line 2");
  }

  @Test
  void damagedFileIsNamedAndCanBeRemoved() throws IOException {
    plugins.install(file(bundle("a", "1", "org.otolith.core")));
    Files.writeString(plugins.folder().resolve("half.jar"), "PK");
    assertEquals(List.of("a 1.0.0 READY", "half.jar  SET_ASIDE"), listed());
    plugins.remove("half.jar");
    assertEquals(List.of("a 1.0.0 READY"), listed());
  }

  @Test
  void onlyTheUsersOwnCanBeRemoved() {
    var own = assertThrows(InputException.class, () -> plugins.remove("org.otolith.core"));
    assertTrue(own.getMessage().contains("part of Otolith"));
    assertThrows(InputException.class, () -> plugins.remove("absent"));
  }

  private void assertRefused(byte[] content, String reason) throws IOException {
    Path file = file(content);
    String message = assertThrows(InputException.class, () -> plugins.install(file)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private List<String> listed() {
    return plugins.list().stream().map(p -> p.id() + " " + p.version() + " " + p.state()).toList();
  }

  private Path file(byte[] content) throws IOException {
    return Files.write(desk.resolve("download"), content);
  }

  private static byte[] bundle(String id, String version, String needs) throws IOException {
    String manifest = "Bundle-SymbolicName: %s\nBundle-Version: %s\nRequire-Bundle: %s\n";
    return zip(Map.of(BundleFile.MANIFEST, bytes(manifest.formatted(id, version, needs))));
  }

  private static byte[] withExtensions(String name, String xml) throws IOException {
    byte[] manifest = bytes("Bundle-SymbolicName: " + name + "\n");
    return zip(Map.of(BundleFile.MANIFEST, manifest, "plugin.xml", bytes(xml)));
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (var entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
