package org.otolith.slurm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.base.InputException;
import org.otolith.core.task.Execution;

@DisabledOnOs(OS.WINDOWS)
class InstalledProgramsTest {
  @TempDir Path folder;

  @Test
  void aProgramThatHangsWithoutReadingIsEnded() {
    String message = assertThrows(IOException.class, () -> call("sleep 600", "1")).getMessage();
    assertEquals("sbatch timed out after 1 s", message);
    assertEquals(Refusal.NO_ANSWER, Refusal.of(message));
  }

  @Test
  void aFailureIsToldInTheProgramsOwnWords() {
    String script = "echo one >&2; echo two; exit 1";
    assertEquals("one two", assertThrows(IOException.class, () -> call(script, "60")).getMessage());
  }

  @Test
  void theInputArrivesWhole() throws IOException {
    assertEquals("1000000", call("wc -c", "60"));
  }

  @Test
  void aTimeLimitMustBeSeconds() {
    String message = assertThrows(InputException.class, () -> call("", "1:30")).getMessage();
    assertTrue(message.contains("whole number of seconds"), message);
  }

  private String call(String script, String timeout) throws IOException {
    Path program = Files.writeString(folder.resolve("sbatch"), "#!/bin/sh\n" + script + "\n");
    assertTrue(program.toFile().setExecutable(true));
    var execution =
        new Execution("slurm", Map.of("programs", folder.toString(), "timeout", timeout), 0);
    return new InstalledPrograms(new JobSettings(execution))
        .call("sbatch", List.of(), "#".repeat(1_000_000));
  }
}
