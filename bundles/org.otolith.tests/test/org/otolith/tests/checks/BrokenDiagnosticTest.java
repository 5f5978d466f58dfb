package org.otolith.tests.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.diagnostic.Diagnostic;
import org.otolith.core.figure.Exhibit;
import org.otolith.core.fit.FitRequest;
import org.otolith.core.run.Run;
import org.otolith.report.Report;

/** Runs in a process of its own, so that no other test finds the broken plug-in installed. */
class BrokenDiagnosticTest {

  /** Fails when it is asked to compute. */
  public static final class Throwing implements Diagnostic {
    @Override
    public boolean appliesTo(Run run) {
      return true;
    }

    @Override
    public List<Exhibit> compute(Run run) {
      throw new IllegalStateException("planted");
    }
  }

  public static void main(String[] args) throws Exception {
    Report.write(Run.open(Path.of(args[0])));
  }

  @Test
  void isNamedInTheVerdictAndTheRestIsWritten(@TempDir Path folder) throws Exception {
    Run run =
        Checks.fit(
            FitRequest.of(
                Checks.localLevel(folder, Checks.noisyWalk(30, 1)), folder.resolve("run")));
    Path plugin = Files.createDirectories(folder.resolve("plugin/META-INF")).getParent();
    Files.writeString(
        plugin.resolve("META-INF/MANIFEST.MF"), "Bundle-SymbolicName: org.example.broken\n");
    Files.writeString(
        plugin.resolve("plugin.xml"),
        """
        <plugin><extension point="org.otolith.core.diagnostics">
          <diagnostic id="throwing" name="Throwing" class="%s"/>
          <diagnostic id="absent" name="Absent" class="org.example.Absent"/>
        </extension></plugin>
        """
            .formatted(Throwing.class.getName()));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + plugin,
                getClass().getName(),
                run.folder().toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);

    String html = Files.readString(run.reportFile());
    String verdict = html.substring(html.indexOf("class=\"verdict"), html.indexOf("</section>"));
    assertTrue(verdict.contains("“Throwing” is missing") && verdict.contains("planted"), verdict);
    assertTrue(verdict.contains("“Absent” is missing") && verdict.contains("org.example.broken"));
    assertTrue(html.contains("One-step-ahead residuals") && html.contains("Methods</h2>"));
  }
}
