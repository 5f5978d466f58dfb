package org.otolith.data.internal.sheet;

/** What tells one row of a table from another. */
public enum RowIdentity {
  /** Its keys, such as year and age. A row without values says nothing, and is left out. */
  KEYS,
  /** Its place, as in a vector of R or JAGS. To leave a row out would move all those below it. */
  POSITION
}
