package org.otolith.core.figure;

/** What a mark stands for. The palette, light or dark, turns it into a colour. */
public enum Tone {
  /** What the model says. */
  MODEL,
  /** What was observed. */
  DATA,
  /** Background to compare with: a prior, replicates, a reference line. */
  MUTED,
  /** Something that needs the reader's attention. */
  ALERT,
  /** The safe region of a status plot, such as the Kobe plot. */
  GOOD,
  /** The region of a status plot between good and alert. */
  CAUTION
}
