package org.otolith.tests.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.otolith.tests.released.Releases.assertFound;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.cli.internal.CommandSpecs;
import org.otolith.tests.runs.Cli;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A script that was written for a release still finds its commands and flags. */
class ReleasedCommandsTest {
  /** A command that takes this many arguments is taken to have no limit that scripts would meet. */
  private static final int MANY_ARGUMENTS = 4;

  @Test
  void everyCommandAndFlagIsKept() throws IOException {
    Releases.assertKept("commands", contract(CommandSpecs.all()));
  }

  @Test
  void soAreTheWordsThatNeedNoCommand() {
    Stream.of("--version", "-V", "version", "--help", "-h", "help")
        .forEach(word -> Cli.run(word).expect(0));
  }

  @Test
  void eachKindOfBreakIsFound() {
    List<CommandSpec> fewer = CommandSpecs.all().stream().skip(1).toList();
    assertFound("otolith new is gone", contract(fewer).breaksOf(contract(CommandSpecs.all())));
    assertFound("--seed is gone", breaks("fit", "--seed", flag -> flag.names("--random-seed")));
    assertFound("now requires --seed", breaks("fit", "--seed", flag -> flag.required(true)));
    assertFound("lost: takes 1 value", breaks("fit", "--seed", flag -> flag.arity("2")));
    assertFound("lost: takes text", breaks("fit", "--out", flag -> retyped(flag, int.class)));
    assertFound(
        "lost: may be repeated", breaks("fit", "--set", flag -> retyped(flag, String.class)));
    assertFound(
        "lost: takes the word days", taking(Thread.State.class).breaksOf(taking(TimeUnit.class)));
    assertFound(
        "lost: defaults to", breaks("cross-validate", "--folds", flag -> flag.defaultValue("77")));
  }

  @Test
  void aSecondNameOrAWiderValueIsNoBreak() {
    assertEquals(List.of(), breaks("fit", "--seed", flag -> flag.names("--seed", "-s")));
    assertEquals(List.of(), breaks("fit", "--seed", flag -> retyped(flag, String.class)));
  }

  private static Contract taking(Class<?> words) {
    OptionSpec flag = OptionSpec.builder("--by").type(words).build();
    return contract(List.of(CommandSpec.create().addOption(flag)));
  }

  private static List<String> breaks(
      String word, String flag, UnaryOperator<OptionSpec.Builder> edit) {
    List<CommandSpec> commands = CommandSpecs.all();
    Contract released = contract(commands);
    CommandSpec command =
        commands.stream().filter(c -> c.name().equals("otolith " + word)).findFirst().orElseThrow();
    OptionSpec option = command.findOption(flag);
    command.remove(option).addOption(edit.apply(option.toBuilder()).build());
    return contract(commands).breaksOf(released);
  }

  private static OptionSpec.Builder retyped(OptionSpec.Builder flag, Class<?> type) {
    return OptionSpec.builder(flag.names()).type(type);
  }

  static Contract contract(List<CommandSpec> commands) {
    var contract = new Contract();
    commands.forEach(command -> add(contract, command.name(), command));
    return contract;
  }

  private static void add(Contract contract, String name, CommandSpec command) {
    List<CommandLine.Range> arities =
        command.positionalParameters().stream().map(ArgSpec::arity).toList();
    int least = arities.stream().mapToInt(CommandLine.Range::min).sum();
    long most = arities.stream().mapToLong(CommandLine.Range::max).sum();
    for (int count = least; count <= Math.min(most, MANY_ARGUMENTS); count++) {
      contract.offer(name, "takes " + count + (count == 1 ? " argument" : " arguments"));
    }
    for (OptionSpec option : command.options()) {
      if (option.required()) {
        contract.require(name, option.longestName());
      }
      Stream.of(option.names()).forEach(flag -> addFlag(contract, name + " " + flag, option));
    }
    command
        .subcommands()
        .forEach((word, inner) -> add(contract, name + " " + word, inner.getCommandSpec()));
  }

  private static void addFlag(Contract contract, String flag, OptionSpec option) {
    int values = option.arity().min();
    contract.offer(flag, "takes " + values + (values == 1 ? " value" : " values"));
    if (values == 0) {
      return;
    }
    if (option.isMultiValue()) {
      contract.offer(flag, "may be repeated");
    }
    if (!option.splitRegex().isEmpty()) {
      contract.offer(flag, "parts its values at " + option.splitRegex());
    }
    Object fallback = option.defaultValue() != null ? option.defaultValue() : option.initialValue();
    if (fallback != null && !fallback.equals("") && !option.isMultiValue() && !option.required()) {
      contract.offer(flag, "defaults to " + fallback.toString().toLowerCase(Locale.ROOT));
    }
    accepted(option.auxiliaryTypes()[0]).forEach(kind -> contract.offer(flag, "takes " + kind));
  }

  /** All the kinds of value that a type accepts, so that a wider type keeps a narrower's facts. */
  private static List<String> accepted(Class<?> type) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(word -> "the word " + word.toString().toLowerCase(Locale.ROOT))
          .toList();
    }
    List<String> kinds = List.of("whole numbers", "long whole numbers", "decimals", "text");
    return switch (type.getSimpleName()) {
      case "int", "Integer" -> kinds.subList(0, 1);
      case "long", "Long" -> kinds.subList(0, 2);
      case "double", "Double" -> kinds.subList(0, 3);
      default -> kinds;
    };
  }
}
