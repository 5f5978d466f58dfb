package org.otolith.ui.internal.editor;

/** The right-hand side of the form. */
interface Details {
  /** Catches up with the text and the latest check. */
  void refresh();

  /** Writes whatever is still being typed into the text. */
  void commit();
}
