package org.example.extras;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.data.DataFile;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.testkit.TestKit;

class ExtrasTest {
  @Test
  void everythingHasHelp() {
    TestKit.checkHelp("org.example.extras");
  }

  @Test
  void samplerFindsAKnownPosterior() {
    TestKit.checkSampler("slice");
  }

  @Test
  void readerReadsItsFormat(@TempDir Path folder) throws IOException {
    Path sample = Files.writeString(folder.resolve("fjord.logger"), "2019: 7.4\n\n2020: 8.1\n");
    Table table = new LoggerReader().read(DataFile.of(sample), ReadOptions.DEFAULT);
    assertEquals(8.1, table.row(1).number("temperature"));
    assertEquals(3, table.row(1).location().line());
    TestKit.checkReader("logger", sample);
  }
}
