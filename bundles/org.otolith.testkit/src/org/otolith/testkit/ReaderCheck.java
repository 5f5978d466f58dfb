package org.otolith.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.base.InputException;
import org.otolith.core.plugin.ExtensionPoint;
import org.otolith.core.plugin.Plugins;
import org.otolith.data.DataFile;
import org.otolith.data.DataReader;
import org.otolith.data.ReadOptions;
import org.otolith.graph.Rng;

/** A reader against a sample, and against seeded damage to it. */
final class ReaderCheck {
  private static final int DAMAGED_COPIES = 200;

  private ReaderCheck() {}

  static List<String> faults(Plugins plugins, String id, Path sample) {
    DataReader reader = plugins.get(ExtensionPoint.DATA_READERS, id).create(DataReader.class);
    try {
      return faults(reader, sample.toString(), Files.readAllBytes(sample));
    } catch (IOException e) {
      throw InputException.unreadable(sample.toString(), e);
    }
  }

  static List<String> faults(DataReader reader, String name, byte[] content) {
    DataFile whole = DataFile.of(name, content);
    if (reader.recognise(whole) == DataReader.Match.NO
        || reader.read(whole, ReadOptions.DEFAULT).size() == 0) {
      return List.of("the reader finds no rows in " + name);
    }
    RandomGenerator random = Rng.of(4);
    for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
      byte[] damaged = damage(content, random, copy % 2 == 0);
      try {
        DataFile file = DataFile.of(name, damaged);
        if (reader.recognise(file) != DataReader.Match.NO) {
          reader.read(file, ReadOptions.DEFAULT);
        }
      } catch (InputException refused) {
        // A clear refusal is a right answer.
      } catch (RuntimeException e) {
        return List.of("damaged copy " + copy + " of " + name + " crashes the reader: " + e);
      }
    }
    return List.of();
  }

  private static byte[] damage(byte[] content, RandomGenerator random, boolean cut) {
    byte[] damaged = Arrays.copyOf(content, cut ? random.nextInt(content.length) : content.length);
    if (!cut) {
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
    }
    return damaged;
  }
}
