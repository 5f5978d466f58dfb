package org.otolith.spec.internal.yaml;

/** Text that is not YAML, or a change that cannot be made to it. */
public final class YamlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;
  private final String reason;

  /** A fault at an offset of the text. */
  public YamlException(int offset, String reason) {
    super(reason);
    this.offset = offset;
    this.reason = reason;
  }

  /** Where the fault is. */
  public int offset() {
    return offset;
  }

  /** What is wrong and how to mend it. */
  public String reason() {
    return reason;
  }
}
