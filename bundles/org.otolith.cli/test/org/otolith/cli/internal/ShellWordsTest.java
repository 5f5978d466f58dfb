package org.otolith.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.task.Execution;
import picocli.CommandLine;

@DisabledOnOs(OS.WINDOWS)
class ShellWordsTest {
  @Test
  void plainWordsStayPlain() {
    assertEquals("runs/cod-2", ShellWords.ofResuming(Path.of("runs/cod-2"), Execution.LOCAL));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"it's $HOME `id`", "a\\b \"c\"", "~cod", "-out", "a;b*", "!1 #2", "{a,b}"})
  void aPastedLineMeansTheSameRunAndExecutor(String text) throws IOException {
    var execution = new Execution("slurm", Map.of("time", "2:00:00", "constraint", text), 3);
    String line = "printf '%s\\n' " + ShellWords.ofResuming(Path.of(text), execution);
    Process shell = new ProcessBuilder("sh", "-c", line).start();
    String words = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    var command = new ResumeCommand();
    new CommandLine(command).parseArgs(words.split("\n"));
    assertEquals(Path.of(text), command.folder.normalize());
    assertEquals(execution, command.where.execution());
  }
}
