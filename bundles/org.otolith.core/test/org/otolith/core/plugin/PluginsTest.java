package org.otolith.core.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.base.InputException;
import org.otolith.base.Problems;

class PluginsTest {
  private record Bundle(String name, String version) implements Provider {
    @Override
    public Class<?> load(String className) throws ClassNotFoundException {
      return Class.forName(className);
    }

    @Override
    public Optional<URL> resource(String path) {
      return Optional.empty();
    }
  }

  private static Contribution reader(String bundle, String id, String className) {
    Element element = new Element("reader", Map.of("id", id, "class", className), "", List.of());
    return new Contribution(ExtensionPoint.DATA_READERS, element, new Bundle(bundle, "1.0.0"));
  }

  @Test
  void aPluginCannotTakeABuiltInId() {
    Plugins plugins =
        new Plugins(
            List.of(reader("com.rival", "csv", "A"), reader("org.otolith.data", "csv", "B")));
    assertEquals("org.otolith.data", plugins.get(ExtensionPoint.DATA_READERS, "csv").bundle());
    assertTrue(plugins.problems().toString().contains("com.rival is set aside"));
  }

  @Test
  void aBrokenPluginIsNamedAndTheRestWork() {
    Plugins plugins =
        new Plugins(
            List.of(
                reader("a", "absent", "no.Such"),
                reader("b", "wrong", "java.lang.Object"),
                reader("c", "sound", "java.util.ArrayList")));
    Problems warnings = new Problems();
    assertEquals(1, plugins.createAll(ExtensionPoint.DATA_READERS, List.class, warnings).size());
    assertTrue(
        warnings.list().toString().matches(".*`absent` of a.*`wrong` of b.*"),
        warnings.list().toString());
  }

  @Test
  void aMissingPluginIsNamed() {
    Plugins plugins = new Plugins(List.of(reader("a", "excel", "A")));
    String message =
        assertThrows(InputException.class, () -> plugins.get(ExtensionPoint.DATA_READERS, "exel"))
            .getMessage();
    assertTrue(message.contains("exel") && message.contains("did you mean `excel`"), message);
  }
}
