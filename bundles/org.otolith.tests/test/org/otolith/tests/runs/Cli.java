package org.otolith.tests.runs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.cli.internal.Main;
import org.otolith.cli.internal.Terminal;

/**
 * The result of running the command line in this process.
 *
 * @param exitCode the code that the process would end with
 * @param out standard output
 * @param err standard error
 */
public record Cli(int exitCode, String out, String err) {
  /** Runs a command; arguments such as paths and numbers are turned into text. */
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out), new PrintWriter(err), false, () -> false);
    int exitCode = Main.run(terminal, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** Fails, showing all the output, unless the exit code is one of these. */
  public Cli expect(int... exitCodes) {
    assertTrue(IntStream.of(exitCodes).anyMatch(code -> code == exitCode), this::toString);
    return this;
  }
}
