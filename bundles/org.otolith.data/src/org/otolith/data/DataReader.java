package org.otolith.data;

import org.otolith.base.InputException;

/**
 * Reads one format of file. Contribute one to the extension point {@code
 * org.otolith.core.dataReaders}. A reader keeps no state, and may be called from several threads.
 */
public interface DataReader {
  /** How sure a reader is that a file is in its format. The surest reader gets the file. */
  enum Match {
    /** The file is in another format. */
    NO,
    /** The reader will try if no other wants the file. */
    LAST_RESORT,
    /** The file's name or first bytes show that it is in this format. */
    CERTAIN
  }

  /** Judges a file by its name and content, quickly and without throwing. */
  Match recognise(DataFile file);

  /**
   * Reads a file into a table made by {@link Table#builder}.
   *
   * @throws InputException if the file is damaged, ambiguous or past a limit
   */
  Table read(DataFile file, ReadOptions options);
}
