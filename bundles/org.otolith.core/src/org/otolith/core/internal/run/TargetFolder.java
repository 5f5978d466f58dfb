package org.otolith.core.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.otolith.base.InputException;
import org.otolith.base.Location;
import org.otolith.core.internal.store.RunFiles;
import org.otolith.core.internal.store.RunLock;

/** The folder that a new run is to go into, whose content must not be lost by mistake. */
final class TargetFolder {
  private final RunFiles files;
  private final boolean overwrite;

  TargetFolder(RunFiles files, boolean overwrite) {
    this.files = files;
    this.overwrite = overwrite;
  }

  /** Makes the folder and takes its lock. */
  RunLock claim() throws IOException {
    requireFree();
    Files.createDirectories(files.folder());
    return RunLock.take(files.lock(), files.folder());
  }

  /** Another process may have filled the folder between the first look and the lock. */
  void requireStillFree() {
    if (!overwrite && files.hasRecord()) {
      throw occupied("this folder already holds a run; choose another with --out");
    }
  }

  /** Refuses a folder whose content would be lost. */
  private void requireFree() throws IOException {
    if (!Files.exists(files.folder())) {
      return;
    }
    if (!Files.isDirectory(files.folder())) {
      throw occupied("this is a file; name a new or empty folder with --out");
    }
    if (RunLock.isAnyHeld(files)) {
      throw occupied("another process is writing this run; choose another folder with --out");
    }
    boolean isRun =
        files.hasRecord() && (Files.exists(files.lock()) || Files.exists(files.columns()));
    if (isRun && !overwrite) {
      String resume =
          Files.exists(files.incompleteNotice()) ? "finish it with `otolith resume`, " : "";
      throw occupied(
          "this folder already holds a run; "
              + resume
              + "choose another folder with --out, or replace the run with --overwrite");
    }
    boolean abandoned = Files.exists(files.incompleteNotice()) && Files.exists(files.lock());
    if (!isRun && !abandoned && !isEmpty(files.folder())) {
      throw occupied("this folder holds other files; name a new or empty folder with --out");
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.allMatch(child -> String.valueOf(child.getFileName()).startsWith("."));
    }
  }

  private InputException occupied(String message) {
    return new InputException(Location.of(files.folder().toString()), message);
  }
}
