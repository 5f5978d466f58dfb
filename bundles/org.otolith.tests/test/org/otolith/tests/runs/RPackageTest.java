package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.tests.Checkout;

/** Installs the R package, and runs its own tests against the command line. */
@DisabledOnOs(OS.WINDOWS)
class RPackageTest {
  @TempDir Path folder;

  @Test
  void fitsDataFramesAndReadsTheDraws() throws Exception {
    Path source = Checkout.root().resolve("releng/r/otolith");
    run(
        Checkout.program("R"),
        "CMD",
        "INSTALL",
        "--no-byte-compile",
        "--no-test-load",
        "--library=" + folder,
        source);
    Path launcher = Launcher.script(Files.createDirectory(folder.resolve("with space")));
    Path specification = SmallModel.in(folder.resolve("project"));
    run(
        "env",
        "R_LIBS=" + folder,
        "OTOLITH=" + launcher,
        "OTOLITH_SPECIFICATION=" + specification,
        Checkout.program("Rscript"),
        source.resolve("tests/fit.R"));
  }

  private void run(Object... command) throws Exception {
    Path log = folder.resolve("log.txt");
    int exitCode = Launcher.start(log, command).waitFor();
    assertEquals(0, exitCode, Files.readString(log));
  }
}
