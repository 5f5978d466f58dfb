package org.otolith.launch;

import java.nio.file.Path;

/**
 * A file in the user's folder of plug-ins.
 *
 * @param id the bundle's symbolic name, or the file's name if it is no bundle
 * @param version the bundle's version, or empty
 * @param name the bundle's title, or empty
 * @param file where it lies
 * @param state whether it is in use
 * @param reason why it is not, or empty
 */
public record UserPlugin(
    String id, String version, String name, Path file, State state, String reason) {

  /** Whether a plug-in is in use. */
  public enum State {
    /** In use, or will be from the next start. */
    READY,
    /** It needs the workbench, which this installation lacks. That is no fault. */
    DESKTOP_ONLY,
    /** Broken, clashing, or made for another version. */
    SET_ASIDE
  }
}
