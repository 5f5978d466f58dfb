package org.otolith.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The process's standard output, which remembers a failure that {@code System.out} would hide. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private Optional<IOException> failure = Optional.empty();

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  @NonNullByDefault({})
  public synchronized void write(byte[] bytes, int from, int count) {
    try {
      if (failure.isEmpty()) { // Later text would leave a hole in the middle.
        out.write(bytes, from, count);
      }
    } catch (IOException e) {
      failure = Optional.of(e);
    }
  }

  /** Why output was lost. A reader that left, as {@code head} does, wanted no more of it. */
  synchronized Optional<String> loss() {
    return failure.map(e -> String.valueOf(e.getMessage())).filter(reason -> !isPipe(reason));
  }

  /** Linux words the reason in the user's language, so there the descriptor itself is asked. */
  private static boolean isPipe(String reason) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().startsWith("pipe:");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return reason.contains("pipe");
    }
  }
}
