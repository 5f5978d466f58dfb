package org.otolith.data.internal.sheet;

/** How a grid's cells were kept apart, which decides what a row of the wrong length can mean. */
public enum CellSeparation {
  WORKBOOK,
  COMMAS,
  SEMICOLONS,
  SPACES,
  OTHER_DELIMITER
}
