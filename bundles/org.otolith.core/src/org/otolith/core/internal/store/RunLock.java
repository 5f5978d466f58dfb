package org.otolith.core.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.InputException;
import org.otolith.base.Location;

/**
 * The right to write a run, or one part of it. The operating system holds the lock, so a killed
 * process leaves none behind.
 *
 * <p>On POSIX systems, closing any channel to a file drops the process's locks on it. A second file
 * therefore names the owner, and a process never opens a lock that it owns.
 */
public final class RunLock implements Closeable {
  private static final int ATTEMPTS = 10;
  private static final long PAUSE_NANOS = 20_000_000;

  private final Path file;
  private final FileChannel channel;

  private RunLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Takes the lock.
   *
   * @throws InputException if another fit has it
   */
  public static RunLock take(Path file, Path run) throws IOException {
    synchronized (RunLock.class) {
      if (!isOurs(file)) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        RunLock lock = claim(file, channel);
        if (lock != null) {
          return lock;
        }
      }
    }
    throw new InputException(
        Location.of(run.toString()),
        "another process is writing this run; wait for it to finish, or stop it first");
  }

  /** Whether any process, this one included, has the lock. */
  public static boolean isHeld(Path file) {
    synchronized (RunLock.class) {
      try {
        return isOurs(file) || isHeldElsewhere(file);
      } catch (IOException missingOrUnlockable) {
        return false;
      }
    }
  }

  /** Whether any process is writing a run, or a part of it such as one chain. */
  public static boolean isAnyHeld(RunFiles files) {
    String[] stored = files.store().toFile().list();
    return isHeld(files.lock())
        || stored != null
            && Stream.of(stored)
                .anyMatch(name -> name.endsWith(".lock") && isHeld(files.store().resolve(name)));
  }

  @Override
  public void close() throws IOException {
    synchronized (RunLock.class) {
      try (channel) {
        Files.deleteIfExists(ownerFile(file));
      }
    }
  }

  private static @Nullable RunLock claim(Path file, FileChannel channel) throws IOException {
    boolean claimed = false;
    try {
      // Another process may hold the lock for an instant, only to see whether it is free.
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (channel.tryLock() != null) {
          Files.writeString(ownerFile(file), identity(file));
          claimed = true;
          return new RunLock(file, channel);
        }
        java.util.concurrent.locks.LockSupport.parkNanos(PAUSE_NANOS);
      }
      return null;
    } finally {
      if (!claimed) {
        channel.close();
      }
    }
  }

  private static boolean isHeldElsewhere(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    }
  }

  private static boolean isOurs(Path file) throws IOException {
    try {
      byte[] owner = Files.readAllBytes(ownerFile(file));
      return Arrays.equals(owner, identity(file).getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchFileException none) {
      return false;
    }
  }

  private static Path ownerFile(Path file) {
    return file.resolveSibling(file.getFileName() + "-owner");
  }

  private static String identity(Path file) throws IOException {
    ProcessHandle process = ProcessHandle.current();
    return process.pid() + " " + process.info().startInstant() + " " + file.toRealPath();
  }
}
