package org.otolith.base;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A release of Otolith, as the rules by which it reads input and builds a model. A stored run is
 * built again from its inputs whenever it is opened, so it keeps the rules that it began with. Code
 * that changes what the same input means, or refuses what was taken, keeps its old way where {@code
 * rules.isBefore(V1_1)}.
 *
 * @since 1.1
 */
public enum Release {
  /** Otolith 1.0. */
  V1_0(1, 0),
  /** Otolith 1.1. */
  V1_1(1, 1);

  /** The rules of every new fit. */
  public static final Release CURRENT = V1_1;

  private static final Pattern VERSION = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})(?:\\..*)?");

  private final int major;
  private final int minor;

  Release(int major, int minor) {
    this.major = major;
    this.minor = minor;
  }

  /** The release of a version such as {@code 1.0.0}; the current one if it is of none. */
  public static Release of(String version) {
    Matcher parts = VERSION.matcher(version);
    if (parts.matches()) {
      for (Release release : values()) {
        if (release.major == Integer.parseInt(parts.group(1))
            && release.minor == Integer.parseInt(parts.group(2))) {
          return release;
        }
      }
    }
    return CURRENT;
  }

  /** Whether this release is older than another. */
  public boolean isBefore(Release other) {
    return compareTo(other) < 0;
  }

  /** Gives {@code 1.0}. */
  @Override
  public String toString() {
    return major + "." + minor;
  }
}
