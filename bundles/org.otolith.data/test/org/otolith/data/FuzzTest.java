package org.otolith.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.otolith.base.InputException;
import org.otolith.base.Numbers;
import org.otolith.data.internal.Decimals;

/** Damaged files must give a table or a refusal. The property otolith.fuzz.rounds sets how many. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("otolith.fuzz.rounds", 2000);
  private static final List<String> PIECES =
      List.of(
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\"",
          "\\",
          "#",
          "-",
          ".",
          "NA",
          "Total",
          "1,234",
          "19950",
          "1e999",
          "2147483648",
          "-1",
          "0",
          "5",
          "+",
          "age",
          "year",
          "plusgroup",
          "*",
          "ø",
          "\0",
          "sep=;\n",
          "\n\n",
          "_x0024_",
          "(",
          "'",
          "1995-01-01");

  @Test
  void delimitedText() {
    List<String> seeds =
        List.of(
            "Title\n\nyear,station,n\n,,kg\n1995,\"Høvåg\",1.5\n1996,B,NA\nTotal,,1.5\n*note\n",
            ";3;4;5+\n1995;1,5;2;3\n1996;1 234,5;;6\n",
            "\"age\" \"n\"\n\"1\" 3 4\n\"2\" plusgroup 5\n",
            "# a\tb\n1\t2\n3\t4\n");
    fuzz(ROUNDS, random -> bytes(mutate(seeds.get(random.nextInt(seeds.size())), random), random));
  }

  @Test
  void lowestoftFiles() {
    List<String> seeds =
        List.of(
            LowestoftTest.SURVEYS,
            LowestoftTest.HEAD + "1\n1 2\n3 4\n",
            LowestoftTest.HEAD + "5\n1\n2\n");
    fuzz(ROUNDS, random -> bytes(mutate(seeds.get(random.nextInt(seeds.size())), random), random));
  }

  @Test
  void workbooks() {
    fuzz(
        ROUNDS / 10,
        random -> {
          Map<String, String> parts = Workbooks.parts(Workbooks.SAMPLE);
          String name = new ArrayList<>(parts.keySet()).get(random.nextInt(parts.size()));
          // Changing only values keeps the XML well-formed, so that the damage reaches our code.
          String[] pieces = parts.get(name).split("(?<=[>'\"])");
          int at = random.nextInt(pieces.length);
          pieces[at] = PIECES.get(random.nextInt(PIECES.size())) + pieces[at];
          parts.put(name, String.join("", pieces));
          return damaged(Workbooks.zip(parts), random);
        });
  }

  @Test
  void numbersReadBackExactly() {
    Random random = new Random(1);
    for (int i = 0; i < 10 * ROUNDS; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      assertEquals(value, Decimals.parse(Numbers.format(value)));
      String rounded = Numbers.format(value, 1 + random.nextInt(15));
      assertEquals(Double.parseDouble(rounded), Decimals.parse(rounded));
    }
  }

  private static void fuzz(int rounds, Function<Random, byte[]> files) {
    Random random = new Random(8);
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] file = files.apply(random);
      ReadOptions options =
          random.nextInt(10) == 0 ? ReadOptions.DEFAULT.withWide("age") : ReadOptions.DEFAULT;
      try {
        Reading.csv(Reading.table(file, options).toLong("n"));
        read++;
      } catch (InputException refusal) {
        assertTrue(refusal.getMessage().startsWith("f:"), refusal.getMessage());
      } catch (RuntimeException | StackOverflowError crash) {
        throw new AssertionError("Round " + round + ": " + HexFormat.of().formatHex(file), crash);
      }
    }
    assertTrue(read > rounds / 20 && read < rounds, read + " of " + rounds + " were read");
  }

  private static String mutate(String seed, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), at + random.nextInt(random.nextInt(8) == 0 ? 80 : 4));
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(at, text.substring(at, end));
        case 2 -> text.insert(at, piece.repeat(random.nextInt(40) == 0 ? 3000 : 1));
        default -> text.replace(at, end, piece);
      }
    }
    return text.toString();
  }

  private static byte[] bytes(String text, Random random) {
    return damaged(
        text.getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8),
        random);
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    if (bytes.length > 0 && random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }
}
