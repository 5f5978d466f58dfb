package org.otolith.tests.product;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.otolith.tests.product.Desk.assertHas;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.model.ModelBuilder;
import org.otolith.core.model.ProcessPlugin;
import org.otolith.tests.Checkout;
import org.otolith.tests.runs.Cli;

class BrokenPluginTest {
  private static final String CORE = "Require-Bundle: org.otolith.core";
  @TempDir Path folder;

  /** Goes into the jars that this test makes. */
  public static final class Throwing implements ProcessPlugin {
    @Override
    public void define(ModelBuilder model) {
      throw new IllegalStateException("planted");
    }
  }

  @Test
  void eachIsNamedAndTheRestKeepsWorking() throws IOException {
    var desk = new Desk(folder);
    Path own = Files.createDirectory(desk.plugins());
    Files.writeString(own.resolve("cut-short.jar"), "PK");
    jar(own, "future", CORE + ";bundle-version=\"[2,3)\"", "processModel", "future");
    jar(own, "needy", "Import-Package: org.absent.library", "processModel", "needy");
    jar(own, "clashing", CORE, "processModel", "autoregressive");
    jar(own, "miscast", CORE, "diagnostic", "miscast");
    jar(own, "throwing", CORE, "processModel", "throwing");

    Cli fit = desk.otolith("fit", Checkout.example("nile/model.yaml"), "--out", "run").expect(0);
    assertHas(fit.err(), "cut-short.jar", "org.example.future", "[2.0.0,3.0.0)");
    assertHas(fit.err(), "org.example.needy", "org.absent.library", "org.example.clashing");
    assertHas(Files.readString(folder.resolve("run/report.html")), "org.example.miscast");

    Files.writeString(folder.resolve("a.yaml"), "otolith: 1\nprocess: {type: throwing}\n");
    Cli thrown = desk.otolith("check", "a.yaml").expect(2);
    assertHas(thrown.err(), "org.example.throwing", "planted");
    assertFalse((fit.err() + thrown.err()).contains("\tat "));

    desk.otolith("plugins", "remove", "org.example.throwing").expect(0);
    assertHas(desk.otolith("check", "a.yaml").expect(2).err(), "a.yaml:2", "throwing", "plug-in");
  }

  private static void jar(Path folder, String name, String header, String element, String id)
      throws IOException {
    String manifest =
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: org.example.%s;singleton:=true\n%s\n";
    String xml =
        """
        <plugin><extension point="org.otolith.core.%1$ss">
          <%1$s id="%2$s" name="Planted" class="%3$s"/>
        </extension></plugin>
        """;
    String type = Throwing.class.getName();
    String file = type.replace('.', '/') + ".class";
    try (var jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name + ".jar")));
        var code = Throwing.class.getResourceAsStream("/" + file)) {
      jar.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
      jar.write(manifest.formatted(name, header).getBytes(StandardCharsets.UTF_8));
      jar.putNextEntry(new ZipEntry("plugin.xml"));
      jar.write(xml.formatted(element, id, type).getBytes(StandardCharsets.UTF_8));
      jar.putNextEntry(new ZipEntry(file));
      code.transferTo(jar);
    }
  }
}
