package org.otolith.cli.internal;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.base.Suggestions;
import org.otolith.core.fit.Fits;
import picocli.CommandLine;

/** Runs one command, and turns whatever happens into a message and an exit code. */
public final class Main {
  private static final String MORE_MEMORY =
      "allow it more with OTOLITH_OPTS=-Xmx4g, or use fewer --threads";

  private Main() {}

  /** Starts the command line on a plain class path. */
  public static void main(String[] args) {
    System.exit(run(args));
  }

  /** Runs a command on the process's own streams. Ctrl-C lets a fit save its work first. */
  public static int run(String... args) {
    try (Interruption interruption = new Interruption()) {
      StandardOutput out = new StandardOutput();
      Terminal terminal =
          new Terminal(
              writer(out, false),
              writer(System.err, true),
              errorsGoToTerminal(),
              interruption::hasHappened);
      interruption.waitIf(terminal::isWatched);
      int exitCode = run(terminal, args);
      Optional<String> loss = out.loss();
      if (loss.isEmpty()) {
        return exitCode;
      }
      terminal
          .err()
          .println(
              "error: the output could not be written, and is incomplete ("
                  + loss.get()
                  + "); make room, or send it elsewhere");
      return exitCode == ExitCode.DONE || exitCode == ExitCode.UNTRUSTED
          ? ExitCode.WRONG_INPUT
          : exitCode;
    }
  }

  /** Runs a command on any streams. */
  public static int run(Terminal terminal, String... args) {
    try {
      return dispatch(terminal, List.of(args));
    } catch (InputException e) {
      e.problems().forEach(terminal::show);
      return ExitCode.WRONG_INPUT;
    } catch (CancellationException e) {
      terminal.err().println("Stopped. The same command goes on from here.");
      return ExitCode.CANCELLED;
    } catch (IOException | UncheckedIOException e) {
      terminal.err().println("error: a file could not be read or written: " + e.getMessage());
      return ExitCode.WRONG_INPUT;
    } catch (OutOfMemoryError e) {
      terminal.err().println("error: Otolith ran out of memory; " + MORE_MEMORY);
      return ExitCode.OUR_FAULT;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      terminal.err().println("error: a fault in Otolith or a plug-in; please report it with this:");
      e.printStackTrace(terminal.err());
      return ExitCode.OUR_FAULT;
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static int dispatch(Terminal terminal, List<String> args) throws IOException {
    String word = args.isEmpty() ? "help" : args.get(0);
    if (List.of("--version", "-V", "version").contains(word)) {
      terminal.out().println("Otolith " + Fits.version());
      return ExitCode.DONE;
    }
    if (!List.of("help", "--help", "-h").contains(word)) {
      return execute(terminal, command(word), args.subList(1, args.size()));
    }
    if (args.size() > 1) {
      return execute(terminal, command(args.get(1)), List.of("--help"));
    }
    HelpOverview.print(terminal.out());
    return ExitCode.DONE;
  }

  private static Commands command(String word) {
    Optional<Commands> command = Commands.named(word);
    if (command.isPresent()) {
      return command.get();
    }
    List<String> words = Stream.of(Commands.values()).map(Commands::word).toList();
    String hint =
        word.endsWith(".yaml")
            ? "did you mean `otolith fit " + word + "`?"
            : Suggestions.closest(word, words)
                .map(near -> "did you mean `" + near + "`?")
                .orElse("`otolith --help` lists them");
    throw new InputException("there is no command `" + word + "`; " + hint);
  }

  private static int execute(Terminal terminal, Commands command, List<String> args)
      throws IOException {
    CommandLine line = parser(terminal, command);
    CommandLine.ParseResult parsed;
    try {
      parsed = line.parseArgs(args.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(Location.NONE, explain(e), e);
    }
    List<CommandLine> chain = parsed.asCommandLineList();
    CommandLine called = chain.get(chain.size() - 1);
    if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      called.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
      return ExitCode.DONE;
    }
    Subcommand chosen = called.getCommand();
    return chosen.run(terminal);
  }

  private static CommandLine parser(Terminal terminal, Commands command) {
    // Picocli would otherwise load converters for dates, databases and scripts at every start.
    System.setProperty("picocli.converters.excludes", "java.(time|sql).*");
    System.setProperty("picocli.disable.closures", "true");
    return new CommandLine(command.create())
        .setCommandName("otolith " + command.word())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setOut(terminal.out())
        .setErr(terminal.err());
  }

  private static String explain(CommandLine.ParameterException mistake) {
    CommandLine.Model.CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String hint = "see `" + command.qualifiedName() + " --help`";
    if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      return unmatched.isUnknownOption()
          ? "unknown option `"
              + word
              + "`; "
              + Suggestions.closest(word.split("=")[0], command.optionsMap().keySet())
                  .map(near -> "did you mean `" + near + "`?")
                  .orElse(hint)
          : "unexpected argument `" + word + "`; " + hint;
    }
    String message =
        String.valueOf(mistake.getMessage())
            .replaceAll("is not an? (int|long)$", "is not a whole number");
    return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; " + hint;
  }

  private static PrintWriter writer(OutputStream stream, boolean flushing) {
    java.io.Console console = File.separatorChar == '\\' ? System.console() : null;
    return new PrintWriter(
        stream, flushing, console == null ? StandardCharsets.UTF_8 : console.charset());
  }

  private static boolean errorsGoToTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }
}
