package org.otolith.launch.boot;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Lets one process at a time build a part of the cache, so that none undoes another's work. */
final class CacheLock {
  private CacheLock() {}

  /**
   * Waits for the lock, which is held until the channel is closed or the process ends. A file
   * system without locks goes without: every part is moved into place whole, so work is only
   * repeated.
   */
  static FileChannel take(Path cache, String part) throws IOException {
    Path file = Files.createDirectories(cache).resolve(part + ".lock");
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      channel.lock();
    } catch (IOException noLocksHere) {
      return channel;
    }
    return channel;
  }
}
