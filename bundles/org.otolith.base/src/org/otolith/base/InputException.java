package org.otolith.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong. Front ends show the problems and never a stack trace. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  /** Carries several problems, of which at least one should be an error. */
  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** Carries one error, whose message says what is wrong and how to mend it. */
  public InputException(Location location, String message) {
    this(List.of(Problem.error(location, message)));
  }

  /** Carries one error that belongs to no file. */
  public InputException(String message) {
    this(Location.NONE, message);
  }

  /** Carries one error, with the exception that revealed it. */
  public InputException(Location location, String message, Throwable cause) {
    this(location, message);
    initCause(cause);
  }

  /** Says in plain words why a file of the user's could not be read. */
  public static InputException unreadable(String file, IOException cause) {
    String reason = "the file cannot be read: " + cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file; check its name and folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "you have no permission to read this file";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      reason = "the file cannot be read: " + system.getReason();
    }
    return new InputException(Location.of(file), reason, cause);
  }

  /** What is wrong, and where. */
  public List<Problem> problems() {
    return problems;
  }
}
